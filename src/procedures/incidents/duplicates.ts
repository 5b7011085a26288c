import { isSameName } from "../../kernel/wording/names.ts";
import { milesBetween } from "../../places/geometry.ts";
import { cornersOf, isFractional, touch } from "../../places/sections.ts";
import type { Plss } from "../../places/types.ts";
import type { Position } from "../smoke/position.ts";
import type { Incident } from "./tables.ts";

/** Between the middles of two sections that meet at a corner, and a little more. */
const TOUCHING_MILES = 1.5;

interface Located extends Pick<Incident, "legal" | "place"> {
  readonly position?: Position | undefined;
}

/**
 * Whether two reports may be of one smoke: coordinates within `miles` of each other or of a placed legal, or sections
 * that are the same or touch. A legal and coordinates are also close if they have the same words for the place.
 */
export function areClose(a: Located, b: Located, miles: number): boolean {
  if (a.legal.kind === "coordinates" && b.legal.kind === "coordinates")
    return milesBetween(a.legal, b.legal) <= miles;
  const apart = a.position && b.position ? milesBetween(a.position, b.position) : Number.POSITIVE_INFINITY;
  // At a correction line, sections meet whose numbers do not.
  if (a.legal.kind === "plss" && b.legal.kind === "plss")
    return apart <= TOUCHING_MILES || doTouch(a.legal, b.legal);
  return (
    apart <= miles + (a.position?.radiusMiles ?? 0) + (b.position?.radiusMiles ?? 0) || isSameName(a.place, b.place)
  );
}

function doTouch(a: Plss, b: Plss): boolean {
  const isOneTownship = a.township === b.township && a.range === b.range;
  if (!isOneTownship && (isFractional(a) || isFractional(b))) return false;
  const others = cornersOf(b);
  return cornersOf(a).some((corner) => others.some((other) => touch(corner, other)));
}
