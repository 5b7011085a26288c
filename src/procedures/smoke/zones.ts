import { isOfficer } from "../../center/actors.ts";
import type { Center } from "../../center/center.ts";
import { naming } from "../../conversation/vocabulary/names.ts";
import type { Actor } from "../../kernel/operations/actor.ts";
import { nameKey, takeName } from "../../kernel/wording/names.ts";
import { isCommonPlaceWord } from "../../places/place-names.ts";
import type { Jurisdiction, ResponseZone } from "./config.ts";

const SHORTEST_PREFIX = 3;
const SHORTEST_NAME = 5;

export function findZone(center: Center, typed: string): ResponseZone | undefined {
  const key = nameKey(typed);
  return center.config.responseZones.find(({ name, aliases }) =>
    [name, ...aliases].some((n) => nameKey(n) === key),
  );
}

/** The zone that a field names: whole, by its first letters (`ned`), or with more after it (`red feather lakes`). */
export function readZone(center: Center, typed: string): { found: ResponseZone; rest: string } | undefined {
  const whole = findZone(center, typed);
  if (whole) return { found: whole, rest: "" };
  const key = nameKey(typed);
  const begun = key.length < SHORTEST_PREFIX ? [] : zonesWhere(center, (name) => nameKey(name).startsWith(key));
  if (begun[0]) return begun.length === 1 ? { found: begun[0], rest: "" } : undefined;
  return zonesIn(center, typed).length > 1 ? undefined : takeName(typed, (name) => findZone(center, name));
}

/** The zones that stand anywhere among some words. A first word that is a name in itself will do: "up the poudre". */
export function zonesIn(center: Center, text: string): ResponseZone[] {
  const words = text
    .split(/[^\p{L}\p{N}'’]+/u)
    .map(nameKey)
    .filter(Boolean);
  const stands = (key: string): boolean =>
    words.some(
      (word, at) =>
        key.startsWith(word) && [1, 2, 3, 4, 5].some((length) => words.slice(at, at + length).join("") === key),
    );
  const whole = zonesWhere(center, (name) => stands(nameKey(name)));
  if (whole.length > 0) return whole;
  return zonesWhere(center, (name) => {
    const first = nameKey(name.split(" ")[0] ?? "");
    return first.length >= SHORTEST_NAME && !isCommonPlaceWord(first) && words.includes(first);
  });
}

export function zonesWhere(center: Center, test: (name: string) => boolean): ResponseZone[] {
  return center.config.responseZones.filter(({ name, aliases }) => [name, ...aliases].some(test));
}

export function zoneNames(center: Center): string[] {
  return center.config.responseZones.map(({ name }) => name);
}

export function jurisdictionOf(center: Center, zone: ResponseZone | undefined): Jurisdiction | undefined {
  return center.config.jurisdictions.find(({ id }) => id === zone?.jurisdiction);
}

/** Whether this is a county's own dispatch center, which may send reports in whatever its role. */
export function isCountyReporter(actor: Actor, center: Center): boolean {
  return countiesOf(actor, center).length > 0;
}

export function countiesOf(actor: Actor, center: Center): Jurisdiction[] {
  return center.config.jurisdictions.filter(({ reporters }) => reporters.includes(actor.id));
}

export function mayReport(actor: Actor, center: Center): boolean {
  return isOfficer(actor) || isCountyReporter(actor, center);
}

export const nameZones = naming.on(async ({ center }, lexicon) => {
  for (const { name, aliases } of center.config.responseZones)
    for (const each of [name, ...aliases]) lexicon.add(each, "place");
  // "Clear Creek" must not pass for CLEAR, and a place.
  for (const { name = "" } of center.config.jurisdictions)
    for (const each of [name, name.replace(/ county$/i, "")]) lexicon.add(each, "place");
});
