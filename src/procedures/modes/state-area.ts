import { listed, oneLine } from "../../kernel/wording/plain.ts";
import { confirm } from "../../paging/confirmation.ts";
import { pageCorrected } from "../../paging/events.ts";
import { renderText } from "../../paging/media.ts";
import { notYetPaged } from "../../paging/pages.ts";
import { bringIn } from "../../paging/questions/bringing-in.ts";
import { resolveAudience } from "../../paging/recipients.ts";
import { everyoneOn } from "../incidents/everyone.ts";
import { pageAbout } from "../incidents/paging.ts";
import { wordOfIncident } from "../incidents/word.ts";
import { reportDrafted } from "../smoke/draft.ts";
import { describeFire, readArea } from "../smoke/fire.ts";
import { SMOKE_REPORT } from "../smoke/report.ts";

export const pageStateContact = reportDrafted.on(async (op, draft) => {
  const { weatherZones, dispatchModes } = op.center.config;
  const { area } = describeFire(draft.report, draft.zone);
  if (area === "local" || (weatherZones.length === 0 && dispatchModes.stateContact.length === 0)) return;

  const contacts = await resolveAudience(op, dispatchModes.stateContact);
  const where = `${area === "state" ? "In" : "Threatens"} the state responsibility area`;
  draft.recipients.push(...contacts);
  draft.notes.push(renderText(op, { template: "state-area", variables: { threatened: area !== "state" } }, "sms"));
  draft.warnings.push(
    contacts.length > 0
      ? `${where}, so it also goes to ${listed(contacts.map(({ name }) => name))}.`
      : `${where}, but no state contact is set up. Notify the state yourself.`,
  );
});

/** A fire that grows towards the state's land may be reported in a correction. The state gets it, and the report. */
export const pageStateOnCorrection = pageCorrected.on(async (op, { page, correction, text, notes }) => {
  if (page.kind !== SMOKE_REPORT || readArea(text) === "local") return;
  const contacts = await notYetPaged(
    op,
    page,
    await resolveAudience(op, op.center.config.dispatchModes.stateContact),
  );
  if (contacts.length === 0) return;
  await bringIn(op, correction, contacts);
  notes.push(
    `It names the state responsibility area, so both pages also go to ${listed(contacts.map(({ name }) => name))}.`,
  );
});

/** Or in a size-up, or anything else that is said of it. */
export const pageStateOnWord = wordOfIncident.on(async (op, { incident, words, notes }) => {
  const { weatherZones, dispatchModes } = op.center.config;
  if (readArea(words) === "local" || (weatherZones.length === 0 && dispatchModes.stateContact.length === 0)) return;
  const contacts = await resolveAudience(op, dispatchModes.stateContact);
  if (contacts.length === 0)
    return void notes.push(
      "It names the state responsibility area, but no state contact is set up. Notify the state yourself.",
    );
  const onIt = await everyoneOn(op, incident);
  const to = contacts.filter(({ id }) => !onIt.some((one) => one.id === id));
  if (to.length === 0) return;
  const sent = await pageAbout(op, incident, to, "Threat to SRA", {
    template: "state-threatened",
    variables: { words: oneLine(words) },
  });
  notes.push(`It names the state responsibility area. ${confirm(sent)}`);
});
