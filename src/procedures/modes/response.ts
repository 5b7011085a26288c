import { findResource } from "../../center/call-signs.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { pageCorrected } from "../../paging/events.ts";
import { renderText } from "../../paging/media.ts";
import { extendPage, notYetPaged } from "../../paging/pages.ts";
import { resolveAudience } from "../../paging/recipients.ts";
import { type ResourceState, readResources } from "../resources/state.ts";
import { isAvailable } from "../resources/statuses.ts";
import { type Draft, reportDrafted } from "../smoke/draft.ts";
import { describeFire } from "../smoke/fire.ts";
import { matchResponse } from "./matching.ts";
import { readState } from "./state.ts";
import { MODE_NAMES } from "./wording.ts";
import { zoneById } from "./zones.ts";

/** Puts the response for the weather zone's mode in place of the response zone's fixed plan. */
export const recommendResponse = reportDrafted.on(async (op, draft) => {
  const zone = zoneById(op.center, draft.zone?.weatherZone);
  const { responses } = op.center.config.dispatchModes;
  const { vegetation, area } = describeFire(draft.report, draft.zone);
  if (!zone || !responses || !vegetation || area === "state" || draft.dispatchersOnly) return;

  const { mode } = await readState(op, zone.id);
  const { resources, short, requests } = matchResponse(responses[mode], await candidates(op, draft));
  const level = `${zone.name} is in ${MODE_NAMES[mode]} dispatch mode`;
  const unfilled = [
    ...(short.length > 0 ? [`Short ${listed(short)}.`] : []),
    ...(requests.length > 0 ? [`Request ${listed(requests)}.`] : []),
  ];

  if (draft.fromPlan) {
    draft.resources = resources;
    const variables = { zone: zone.name, mode: MODE_NAMES[mode], short: listed(short), requests: listed(requests) };
    draft.notes.push(renderText(op, { template: "mode-response", variables }, "sms"));
    draft.warnings.push([`${level}.`, ...unfilled].join(" "));
    return;
  }
  // A person has said who goes, and is only told what the level would add.
  const named = namedIn(op, draft.resources);
  const more = resources.filter((id) => !named.includes(id));
  const advice = [...(more.length > 0 ? [`Its response would add ${more.join(" ")}.`] : []), ...unfilled];
  if (advice.length > 0) draft.warnings.push([`${level}.`, ...advice].join(" "));
});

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

/** A fire that grows towards the state's land is reported in a correction. The state gets it, and the report. */
export const pageStateOnCorrection = pageCorrected.on(async (op, { page, correction, text, notes }) => {
  const report = { responseZone: "", location: "", legal: "", resources: [], remarks: text };
  if (page.kind !== "smoke-report" || describeFire(report, undefined).area === "local") return;
  const contacts = await notYetPaged(
    op,
    page,
    await resolveAudience(op, op.center.config.dispatchModes.stateContact),
  );
  if (contacts.length === 0) return;
  for (const each of [page, correction]) await extendPage(op, each, contacts, "every");
  notes.push(
    `It names the state responsibility area, so both pages also go to ${listed(contacts.map(({ name }) => name))}.`,
  );
});

/** Those already named; then, of the available, the zone's own, those of their units, and the rest. */
async function candidates(op: Operation, draft: Draft): Promise<ResourceState[]> {
  const all = await readResources(op);
  const named = draft.fromPlan ? [] : namedIn(op, draft.resources);
  const planned = namedIn(op, draft.zone?.initialResponse ?? []);
  const units = all.filter(({ id }) => planned.includes(id)).map(({ unit }) => unit);
  const distance = ({ id, unit }: ResourceState): number =>
    [named.includes(id), planned.includes(id), units.includes(unit), true].indexOf(true);
  // A cooperator's resources are offered through the rotation, unless the zone's own plan lists them.
  const isOurs = ({ id, unit }: ResourceState): boolean =>
    planned.includes(id) || !op.center.unit(unit)?.cooperator;
  return all
    .filter((resource) => named.includes(resource.id) || (isAvailable(resource) && isOurs(resource)))
    .sort((a, b) => distance(a) - distance(b));
}

function namedIn(op: Operation, names: readonly string[]): string[] {
  return names.flatMap((name) => findResource(op.center, name)?.id ?? []);
}
