import { findResource } from "../../center/call-signs.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { renderText } from "../../paging/media.ts";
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
  if (!zone || !responses || draft.dispatchersOnly) return;

  const { mode } = await readState(op, zone.id);
  if (!vegetation || area === "state") {
    if (mode === "normal") return;
    const variables = { zone: zone.name, mode: MODE_NAMES[mode], vegetation };
    const note = renderText(op, { template: "mode-set-aside", variables }, "sms");
    if (draft.fromPlan) draft.notes.push(note);
    return void draft.warnings.push(note);
  }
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
