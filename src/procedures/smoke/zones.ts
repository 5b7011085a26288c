import { isOfficer } from "../../center/actors.ts";
import type { Center } from "../../center/center.ts";
import { naming } from "../../conversation/vocabulary/names.ts";
import type { Actor } from "../../kernel/operations/actor.ts";
import { nameKey } from "../../kernel/wording/names.ts";
import type { Jurisdiction, ResponseZone } from "./config.ts";

export function findZone(center: Center, typed: string): ResponseZone | undefined {
  const key = nameKey(typed);
  return center.config.responseZones.find(({ name, aliases }) =>
    [name, ...aliases].some((n) => nameKey(n) === key),
  );
}

export function zoneNames(center: Center): string[] {
  return center.config.responseZones.map(({ name }) => name);
}

export function jurisdictionOf(center: Center, zone: ResponseZone | undefined): Jurisdiction | undefined {
  return center.config.jurisdictions.find(({ id }) => id === zone?.jurisdiction);
}

/** Whether this is a county's own dispatch center, which may send reports in whatever its role. */
export function isCountyReporter(actor: Actor, center: Center): boolean {
  return center.config.jurisdictions.some(({ reporters }) => reporters.includes(actor.id));
}

export function mayReport(actor: Actor, center: Center): boolean {
  return isOfficer(actor) || isCountyReporter(actor, center);
}

export const nameZones = naming.on(async ({ center }, lexicon) => {
  for (const { name, aliases } of center.config.responseZones)
    for (const each of [name, ...aliases]) lexicon.add(each, "place");
});
