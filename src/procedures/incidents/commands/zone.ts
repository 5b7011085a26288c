import { isDispatcher } from "../../../center/actors.ts";
import { asTheyAre, choiceField } from "../../../conversation/fields.ts";
import { unknownName } from "../../../conversation/remarks.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { listed, oneLine } from "../../../kernel/wording/plain.ts";
import { renderText } from "../../../paging/media.ts";
import { isADispatcher } from "../../../paging/notices.ts";
import { pageById, rewordPage } from "../../../paging/pages.ts";
import { recordAnswer } from "../../../paging/questions/answers.ts";
import { readdress } from "../../../paging/questions/handing-over.ts";
import { isDutyOfficer } from "../../../paging/questions/rule.ts";
import { answerOf, tallyOf } from "../../../paging/questions/tally.ts";
import type { Recipient } from "../../../paging/recipients.ts";
import { distinct, dutyOfficersAmong, isPerson, resolveAudience } from "../../../paging/recipients.ts";
import { rememberRadioOf } from "../../duty/night/radio.ts";
import { endHolds } from "../../resources/holds.ts";
import { assignResources } from "../../resources/smoke-reports.ts";
import { isCommitted } from "../../resources/statuses.ts";
import type { Draft } from "../../smoke/draft.ts";
import { pageOf, placeOf, radioScriptOf } from "../../smoke/wording.ts";
import { readZone, zoneNames } from "../../smoke/zones.ts";
import { echo, news } from "../echoes.ts";
import { everyoneOn } from "../everyone.ts";
import { countyOf } from "../paging.ts";
import { redraft, reportOf, spreadName } from "../report.ts";
import { decide, resourcesOf } from "../store.ts";
import type { Incident } from "../tables.ts";
import { describeIncident } from "../wording.ts";
import { step } from "./step.ts";

export const zoneCommand = step({
  name: "zone",
  usage: "zone [INCIDENT] ZONE",
  summary: "Move an incident to another response zone, and page that zone's people",
  form: {
    title: "Move to a zone",
    fields: [
      choiceField("zone", "Response zone", ({ center }) =>
        asTheyAre(center.config.responseZones.map(({ name }) => name)),
      ),
    ],
  },
  grave: "move",
  takesAName: true,
  async take(op, incident, words) {
    const zone = readZone(op.center, oneLine(words).replace(/^(?:to|is) /i, ""));
    if (!zone || zone.rest) throw unknownName("Nothing changed: no response zone", words, zoneNames(op.center));
    const [name, was] = [zone.found.name, reportOf(incident).responseZone];
    if (name === was) return `${describeIncident(incident)} is already in ${name}.`;

    // What has been sent goes on. What was only recommended gives way to the new zone's plan.
    const [before, resources] = [await everyoneOn(op, incident), await resourcesOf(op, incident)];
    await endHolds(op, resources);
    const going = resources.filter(isCommitted).map(({ id }) => id);
    const draft = await redraft(op, incident, { responseZone: name, resources: going });
    const text = `now in ${name}${was && `, not ${was}`}`;
    const moved = await decide(op, incident, {
      event: "zone",
      text: `It is ${text}`,
      facts: { report: draft.report },
      columns: { place: placeOf(draft), jurisdictionId: draft.jurisdiction?.id ?? null },
    });
    await spreadName(op, moved, incident);
    await rememberRadioOf(op, draft, incident.id);
    const paged = await pageNewZone(op, moved, draft, was, before);
    if (draft.fromPlan) await assignResources(op, draft, await pageById(op, incident.id));

    const freed = resources
      .filter(({ id, heldFor }) => heldFor && !draft.resources.includes(id))
      .map(({ id }) => id);
    const told = await echo(op, moved, {
      ...news(`${text}${freed.length > 0 ? `. No longer held: ${freed.join(" ")}` : ""}`),
      only: before.filter(({ id }) => !paged.some((one) => one.id === id)),
    });
    const whom = paged.length > 0 ? ` Paging ${listed([...new Set(paged.map((one) => one.name))])}.` : "";
    return [
      `${incident.code} is ${text}.${whom} ${told}`,
      ...draft.warnings,
      ...(isDispatcher(op.actor) ? [radioScriptOf(op, draft)] : []),
    ].join("\n");
  },
});

/** The report keeps its code, and now waits for the new zone's duty officer. Gives those that it is sent to. */
async function pageNewZone(
  op: Operation,
  incident: Incident,
  draft: Draft,
  was: string,
  onIt: readonly Recipient[],
): Promise<Recipient[]> {
  const page = await rewordPage(op, await pageById(op, incident.id), pageOf(draft).wording);
  const { person } = op.actor;
  // Those who came on with a resource that was sent have had a page of their own.
  const local = await resolveAudience(op, countyOf(op.center, incident)?.notify ?? []);
  const isConcerned = ({ id }: Recipient): boolean =>
    draft.fromPlan ||
    isDutyOfficer(page, id) ||
    local.some((one) => one.id === id) ||
    !onIt.some((one) => one.id === id);
  const audience = distinct(draft.recipients).filter(isConcerned);
  if (person && audience.some((one) => one.dutyOfficerOf && isPerson(one, person.id)))
    await recordAnswer(op, { page, person, stance: "yes", note: "" });
  const tally = await tallyOf(op, page);
  const isNew = (one: Recipient): boolean =>
    one.dutyOfficerOf
      ? !isDutyOfficer(page, one.id) && answerOf(tally, one)?.verdict !== "ack"
      : !tally.paged.some((other) => other.id === one.id) && !isADispatcher(op, one);
  const to = audience.filter((one) => isNew(one) && !isPerson(one, op.actor.id));
  const heading = renderText(op, { template: "incident-zone", variables: { was, sender: op.actor.name } }, "sms");
  await readdress(op, page, dutyOfficersAmong(audience), to, heading);
  return to;
}
