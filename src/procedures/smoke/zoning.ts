import type { Center } from "../../center/center.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { isLookalike, nameKey, suggestion } from "../../kernel/wording/names.ts";
import { listed } from "../../kernel/wording/plain.ts";
import type { Jurisdiction, ResponseZone } from "./config.ts";
import type { SmokeReport } from "./report.ts";
import { countiesOf, findZone, jurisdictionOf, readZone, zoneNames, zonesIn, zonesWhere } from "./zones.ts";

/** Whose a report is, as far as it says. */
export interface Zoning {
  readonly zone: ResponseZone | undefined;
  /** For the page's first line. */
  readonly name: string;
  /** Every one that something points to. The zone's comes first. */
  readonly jurisdictions: readonly Jurisdiction[];
  /** Its own field names the zone. Anything less is a clue, which adds to the default audience and never replaces it. */
  readonly isSure: boolean;
  /** What its filer should know of how it was read. */
  readonly warning: string | undefined;
}

/** By the zone's field; or else by the report's words, and by the county that sent it in. */
export function zoneReport({ actor, center }: Operation, report: SmokeReport): Zoning {
  const typed = report.responseZone;
  const isExact = findZone(center, typed) !== undefined;
  const field = readZone(center, typed);
  const zones = field ? [field.found] : zonesByWords(center, report);
  const zone = zones.length === 1 ? zones[0] : undefined;
  const pointedTo = zones.flatMap((each) => jurisdictionOf(center, each) ?? []);
  const jurisdictions = [...new Set([...pointedTo, ...(isExact ? [] : countiesOf(actor, center))])];
  if (field) {
    return {
      zone,
      name: headingOf(typed, field.found, field.rest),
      jurisdictions,
      isSure: true,
      warning: isExact ? undefined : `"${typed}" is taken as ${field.found.name}.`,
    };
  }

  const what = typed ? `"${typed}" is not a known response zone` : "No response zone was read";
  const whose = listed(jurisdictions.map(({ id, name = id }) => `${name}'s`));
  const hint = zone ? ` It is taken to be in ${zone.name}.` : typed && suggestion(typed, zoneNames(center));
  const warning = `${what}, so the page goes to the default audience${whose && ` and to ${whose}`}.${hint}`;
  return { zone, name: typed || (zone?.name ?? ""), jurisdictions, isSure: false, warning };
}

/** Words after an alias stay with it. Put after the zone's name, "Estes Cone" would be a place called "Estes Park Cone". */
function headingOf(typed: string, { name }: ResponseZone, rest: string): string {
  if (!rest) return name;
  return nameKey(typed).startsWith(nameKey(name)) ? `${name} ${rest}` : `${name} (${typed})`;
}

/** Where the fire is comes before what else is said of it. */
function zonesByWords(center: Center, { responseZone, location, legal, remarks }: SmokeReport): ResponseZone[] {
  const key = nameKey(responseZone);
  const nearlyTyped = (name: string): boolean =>
    isLookalike(responseZone, name) || (key.length > 2 && nameKey(name).startsWith(key));
  // What could not be split into fields may still open with its zone.
  const opening = location.includes(";") ? readZone(center, location.split(";", 1)[0] ?? "")?.found : undefined;
  const clues = [
    zonesWhere(center, nearlyTyped),
    opening ? [opening] : [],
    ...[`${responseZone}\n${location}\n${legal}`, remarks].map((words) => zonesIn(center, words)),
  ];
  return clues.find((zones) => zones.length > 0) ?? [];
}
