import { least, milesBetween, moved, type Offset, offsetBetween } from "../geometry.ts";
import { isStreetWord, wordsOfName } from "../place-names.ts";
import type { Point } from "../types.ts";
import type { Gazetteer, Place, PlaceKind } from "./gazetteer.ts";

/** How far from its point a fire may be, and still go by a place's name. A line's is for one with no known source. */
const CARRIES_MILES: Record<PlaceKind, number> = { landmark: 2, spot: 2, area: 3, town: 4, line: 15 };
/** What a word before the name adds to that. */
const NEAR_MILES = 2;
const THAT_WAY_MILES = 10;
/** People judge a distance badly, and often by road. */
const DISTANCE_ERROR = 0.5;
/** A stream wanders from the line between its ends by about this share of that line. */
const WANDERING = 0.3;

const LONGEST_NAME_WORDS = 6;
const MOST_WORDS = 60;

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(" "));
/** After a name, these make it the name of something else: Boulder Canyon is not Boulder. */
const OTHER_FEATURES = setOf(
  "county canyon creek river gulch fork lake reservoir mountain peak ridge pass valley park trail highway loop ditch ranch national",
);
const NEAR = setOf("near above below behind by outside past beyond around");
/** What a name of one word may stand between. Among other words, "midway" and "boulder" are just words. */
const LINKING = setOf("of in from and between area on off");
const NUMBERS = ["", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"];
const DISTANCE = / (?<amount>(?:\d+ )?\d\/\d|[\d.]+|[a-z]+) ?(?:mi|miles?) (?:\w+ ){0,4}$/;
const DIRECTION = /\b(?=[nsew])(?<ns>north|south|[ns]{1,2})? ?(?<ew>east|west|[ew])? (?:of|from) (?:the )?$/;

/** A place that a location names, and what the location says of where the fire is from there. */
export interface Mention {
  /** Every place of that name. */
  readonly places: readonly Place[];
  readonly offset: Offset;
  /** What the wording adds to how far the name carries. */
  readonly leewayMiles: number;
}

/** The known places in a location. The longest name wins, so "Lake Estes" is not Estes. */
export function mentionsIn(gazetteer: Gazetteer, location: string): Mention[] {
  const clauses = location
    .split(/[,;:()]|\s[-/]\s/, MOST_WORDS)
    .map((clause) => wordsOfName(clause).slice(0, MOST_WORDS));
  return clauses.flatMap((words) => {
    const mentions: Mention[] = [];
    for (let at = 0; at < words.length; at++) {
      let end = Math.min(words.length, at + LONGEST_NAME_WORDS);
      while (end > at && gazetteer.named(words.slice(at, end)).length === 0) end -= 1;
      if (end === at) continue;
      const relation = isNameHere(words, at, end) && relationIn(` ${words.slice(0, at).join(" ")} `);
      if (relation) mentions.push({ places: gazetteer.named(words.slice(at, end)), ...relation });
      at = end - 1;
    }
    return mentions;
  });
}

function isNameHere(words: readonly string[], at: number, end: number): boolean {
  const [before, after] = [words[at - 1], words[end]];
  // A road runs for miles from what it is named after.
  if (words.slice(end, end + 2).some((word, i) => isStreetWord(word) && (i === 0 || !LINKING.has(after ?? ""))))
    return false;
  if (OTHER_FEATURES.has(after ?? "") || /^\d+$/.test(before ?? "")) return false;
  // Spaces do not count in a name, but "west on" is not Weston.
  if (LINKING.has(words[end - 1] ?? "")) return false;
  const isBound = (word: string | undefined): boolean => word === undefined || NEAR.has(word) || LINKING.has(word);
  return end - at > 1 || (isBound(before) && isBound(after));
}

/** From the words before a name. Undefined for "seen from" and "toward", which say nothing of where the fire is. */
function relationIn(before: string): Omit<Mention, "places"> | undefined {
  const here = { east: 0, north: 0 };
  const { amount = "" } = DISTANCE.exec(before)?.groups ?? {};
  const miles = milesIn(amount);
  const { ns = "", ew = "" } = DIRECTION.exec(before)?.groups ?? {};
  const way = {
    north: Number(/^n/.test(ns)) - Number(/^s/.test(ns)),
    east: Number(/^e/.test(ew)) - Number(/^w/.test(ew)),
  };
  const length = Math.hypot(way.east, way.north);

  if (miles && length) {
    const offset = { east: (miles * way.east) / length, north: (miles * way.north) / length };
    return { offset, leewayMiles: miles * DISTANCE_ERROR };
  }
  if (miles) return { offset: here, leewayMiles: miles * (1 + DISTANCE_ERROR) };
  if (length || amount) return { offset: here, leewayMiles: THAT_WAY_MILES };
  if (/ (?:from|towards?|to|not|between|between .* and) (?:the )?$/.test(before)) return undefined;
  return {
    offset: here,
    leewayMiles: before
      .split(" ")
      .slice(-3)
      .some((word) => NEAR.has(word))
      ? NEAR_MILES
      : 0,
  };
}

/** "2", "1 1/2" or "two". Zero for "a few". */
function milesIn(amount: string): number {
  const values = amount.split(" ").map((word) => {
    const [top = "", bottom = "1"] = word.split("/");
    return NUMBERS.includes(word) ? NUMBERS.indexOf(word) : Number(top) / Number(bottom);
  });
  return values.reduce((sum, value) => sum + value) || 0;
}

export interface Fit {
  readonly place: Place;
  /** The point of the place that is nearest. */
  readonly at: Point;
  /** How much further off the fire is than the words allow. Zero or less is agreement. */
  readonly excessMiles: number;
  readonly allowedMiles: number;
}

/** How well a point agrees with a mention, by whichever of its places agrees best. */
export function fitOf({ places, offset, leewayMiles }: Mention, point: Point): Fit | undefined {
  const fits = places.map((place) => {
    const at = nearestOn(place, point);
    const carries = place.source
      ? CARRIES_MILES.spot + WANDERING * milesBetween(place, place.source)
      : CARRIES_MILES[place.kind];
    const allowedMiles = carries + leewayMiles;
    return { place, at, allowedMiles, excessMiles: milesBetween(moved(at, offset), point) - allowedMiles };
  });
  return least(fits, ({ excessMiles }) => excessMiles);
}

function nearestOn(place: Place, point: Point): Point {
  if (!place.source) return place;
  const [line, to] = [offsetBetween(place, place.source), offsetBetween(place, point)];
  const along = (to.east * line.east + to.north * line.north) / (line.east ** 2 + line.north ** 2);
  const share = Math.min(1, Math.max(0, along || 0));
  return moved(place, { east: share * line.east, north: share * line.north });
}
