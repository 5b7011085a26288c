import { findPosition } from "../../places/find.ts";
import { describeLegal, readLegal } from "../../places/legal.ts";
import { textsOf, type Value } from "./layout/values.ts";
import { GAP } from "./parts.ts";
import { anyOf, wordPattern } from "./words.ts";

export interface Position {
  /** As it is to be paged. Empty if the page has none. */
  readonly legal: string;
  /** It is not in a field of its own, or the page gives another too or says something of it. It may then be where the caller is. */
  readonly isDoubtful: boolean;
  /** What its own field held instead, if that could not be read. */
  readonly displaced: string;
}

/** What a CAD writes when it has no position: zeros, -361 and the like. */
const PLACEHOLDER = /^(?:[^1-9]*|(?:\D*(?:361|999|1)(?:\.0+)?(?!\d)){2}\D*)$/;

/** A link, or millionths of a degree. */
const FOR_MACHINES = /\/\/|(?<![\d.])\d{8}/;

/** Words of how a position was come by, or of a fire that is some way from whoever called. */
const QUALIFYING = wordPattern(
  anyOf(
    "miles? away distance towards? (?:cell_)?tower wph[12] phase_[12i]+ caller'?s_(?:house|home|location|phone) wrong approx\\p{L}* to_the_(?:north|south|east|west)\\p{L}*",
  ),
);
const OWN_FIELDS = ["legal", "latitude", "longitude"] as const;
const MOST_LINES = 100;

/** From its own fields, or else from wherever in `lines` one stands. */
export function positionOf(values: readonly Value[], lines: readonly string[]): Position {
  const typed = OWN_FIELDS.flatMap((field) => textsOf(values, field)).join(" ");
  const given = typed.includes(GAP) || PLACEHOLDER.test(typed) ? "" : typed;
  const isFit = readLegal(given).kind !== "unread" && !FOR_MACHINES.test(given);
  const own = given && (asCoordinates(values) ?? (isFit ? given : findPosition(given)));

  const numbered = [...new Set(lines)].filter((line) => /\d/.test(line)).slice(0, MOST_LINES);
  // A latitude and its longitude may each have a line.
  const found = [...numbered, numbered.join("\n")]
    .flatMap((line) => findPosition(line) ?? [])
    .filter((one) => !PLACEHOLDER.test(one));
  const legal = own || found[0];
  if (!legal) return { legal: given, isDoubtful: false, displaced: "" };

  const hasRival = new Set([legal, ...found].map((one) => describeLegal(readLegal(one)))).size > 1;
  return {
    legal,
    isDoubtful: hasRival || !own || lines.some((line) => QUALIFYING.test(line)),
    displaced: own ? "" : given,
  };
}

/** A latitude and a longitude in fields of their own, which their labels may tell apart. */
function asCoordinates(values: readonly Value[]): string | undefined {
  const axis = (name: string, label: RegExp): string | undefined =>
    values.find((one) => one.field === name || (one.field === "legal" && label.test(one.label ?? "")))?.text;
  const [latitude, longitude] = [
    axis("latitude", /^\W*(?:lat\w*|y)\W*$/i),
    axis("longitude", /^\W*(?:lon\w*|lng|x)\W*$/i),
  ];
  if (!latitude || !longitude) return undefined;
  const legal = readLegal(`LAT ${latitude} LON ${longitude}`);
  return legal.kind === "coordinates" ? describeLegal(legal) : undefined;
}
