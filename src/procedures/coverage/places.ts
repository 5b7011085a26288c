import type { Center } from "../../center/center.ts";
import { naming } from "../../conversation/vocabulary/names.ts";
import { nameKey } from "../../kernel/wording/names.ts";
import { milesBetween } from "../../places/geometry.ts";
import type { CoverageSettings, Post, Station } from "./config.ts";

/** Between places that have no coordinates, so that they are all as far as each other. */
const UNKNOWN_MILES = 100;

const LIVE_FIRE = /\blive[\s-]*(?:fire|burn)\b/i;
const TRAINING = /\b(?:training|drills?|live[\s-]*(?:fire|burn))\b/gi;
const FILLER =
  /\b(?:the|at|and|of|for|fire|covering|cover|st|street|ave|avenue|blvd|boulevard|rd|road|dr|drive)\b/gi;

/** What "Sta. 2", "covering Fire Station 2" and "training at station 2" have in common. */
export function placeKey(place: string): string {
  const bare = place
    .replace(TRAINING, " ")
    .replace(FILLER, " ")
    .replace(/\b(?:sta|stn)(?![a-z])/i, "station");
  return nameKey(bare) || (isTraining(place) ? "training" : nameKey(place));
}

/** "10 Drill Rd" is an address. */
export function isTraining(place: string): boolean {
  return place.search(TRAINING) >= 0 && !/^\d+ (?:drill|training) \w/i.test(place);
}

/** "Available on radio" says how to reach a company, and leaves it in its own district. */
export function isOwnDistrict(place: string): boolean {
  return /^(?:(?:on|by|in) )?(?:(?:the|our) )?(?:radio|air|portable|pager|district|area)$/i.test(place);
}

export function isLiveFire(place: string): boolean {
  return LIVE_FIRE.test(place);
}

/** The station or post that is meant, among all that the center's file names. */
export function findPlace(settings: CoverageSettings, typed: string): Post | undefined {
  const mentioned = [...settings.reduced.flat(), ...settings.neighbours.flatMap(({ moveUpTo }) => moveUpTo)];
  const key = placeKey(typed);
  return [...settings.stations, ...settings.posts, ...mentioned.map((name) => ({ name, aliases: [] }))].find(
    ({ name, aliases }) => [name, ...aliases].some((known) => placeKey(known) === key),
  );
}

/** Any words at all are a place, if perhaps one that the center does not know. */
export function toPlace(settings: CoverageSettings, typed: string): Post {
  return findPlace(settings, typed) ?? { name: typed, aliases: [] };
}

export function isSamePlace(a: Pick<Post, "name">, b: Pick<Post, "name">): boolean {
  return placeKey(a.name) === placeKey(b.name);
}

export function stationAt({ stations }: CoverageSettings, place: Post): Station | undefined {
  return stations.find((station) => isSamePlace(station, place));
}

export function milesFrom(a: Post, b: Post): number {
  return a.at && b.at ? milesBetween(a.at, b.at) : UNKNOWN_MILES;
}

export const namePlaces = naming.on(async ({ center }, lexicon) => {
  const { stations = [], posts = [], reduced = [], neighbours = [] } = center.config.coverage ?? {};
  const named = [...stations, ...posts].flatMap(({ name, aliases }) => [name, ...aliases]);
  for (const name of [...named, ...reduced.flat(), ...neighbours.flatMap(({ moveUpTo }) => moveUpTo)])
    lexicon.add(name, "place");
});

/** It names a drill, or where one is held, and nothing else. */
export function isOnlyTraining(settings: CoverageSettings, place: string): boolean {
  const isBurning = /(?<!live[\s-]*)\bfire\b(?! (?:training|station))/i.test(place);
  return (
    !isBurning &&
    isTraining(place) &&
    (findPlace(settings, place) !== undefined ||
      /^(?:training|center|tower|grounds?|burnbuilding)$/.test(placeKey(place)))
  );
}

/** The stations, and every other place that a company may be posted to. */
export function placeNames({ config: { coverage } }: Center): string[] {
  const { stations = [], posts = [], reduced = [] } = coverage ?? {};
  return [...new Set([...[...stations, ...posts].map(({ name }) => name), ...reduced.flat()])];
}
