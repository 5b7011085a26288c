import { findPosition } from "../../places/find.ts";
import { describeLegal, readLegal } from "../../places/legal.ts";
import { textsOf, type Value } from "./layout/values.ts";
import { GAP } from "./parts.ts";

export interface Position {
  /** As it is to be paged. Empty if the page has none. */
  readonly legal: string;
  /** It was picked out of other words, and may be where the caller stands. */
  readonly isFound: boolean;
  /** What its own field held instead, if that could not be read. */
  readonly displaced: string;
}

/** What a CAD writes when it has no position: zeros, -361 and the like. */
const PLACEHOLDER = /^(?:[^1-9]*|(?:\D*(?:361|999|1)(?:\.0+)?(?!\d)){2}\D*)$/;

/** A link, or millionths of a degree. */
const FOR_MACHINES = /\/\/|(?<![\d.])\d{8}/;

/** From its own fields, or else from wherever in `lines` one stands. */
export function positionOf(values: readonly Value[], lines: readonly string[]): Position {
  const own = values.filter(({ field }) => ["legal", "latitude", "longitude"].includes(field));
  const typed = [...textsOf(own, "legal"), ...textsOf(own, "latitude"), ...textsOf(own, "longitude")].join(" ");
  const given = typed.includes(GAP) || PLACEHOLDER.test(typed) ? "" : typed;
  const read =
    given && (asCoordinates(own) ?? (isRead(given) && !FOR_MACHINES.test(given) ? given : findPosition(given)));
  if (read) return { legal: read, isFound: false, displaced: "" };

  // A latitude and its longitude may each have a line.
  const found = [...lines, lines.join("\n")]
    .flatMap((line) => findPosition(line) ?? [])
    .filter((one) => !PLACEHOLDER.test(one));
  const [first] = found;
  if (!first) return { legal: given, isFound: false, displaced: "" };
  return { legal: first, isFound: new Set(found).size > 1 || !lines.includes(first), displaced: given };
}

function isRead(text: string): boolean {
  return readLegal(text).kind !== "unread";
}

/** A latitude and a longitude in fields of their own, which their labels may tell apart. */
function asCoordinates(own: readonly Value[]): string | undefined {
  const axis = (name: string, label: RegExp): string | undefined =>
    own.find((one) => one.field === name || (one.field === "legal" && label.test(one.label ?? "")))?.text;
  const [latitude, longitude] = [
    axis("latitude", /^\W*(?:lat\w*|y)\W*$/i),
    axis("longitude", /^\W*(?:lon\w*|lng|x)\W*$/i),
  ];
  if (!latitude || !longitude) return undefined;
  const legal = readLegal(`LAT ${latitude} LON ${longitude}`);
  return legal.kind === "coordinates" ? describeLegal(legal) : undefined;
}
