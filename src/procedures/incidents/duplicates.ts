import { isSameName } from "../../kernel/wording/names.ts";
import { milesBetween } from "../../places/geometry.ts";
import type { Plss } from "../../places/types.ts";
import type { Incident } from "./tables.ts";

const SECTIONS_ACROSS = 6;

type Located = Pick<Incident, "legal" | "place">;

/**
 * Whether two reports may be of one smoke: coordinates within `miles`, or sections that are the same or touch.
 * A legal cannot be compared with coordinates, so then only the same words for the place will do.
 */
export function areClose(a: Located, b: Located, miles: number): boolean {
  if (a.legal.kind === "coordinates" && b.legal.kind === "coordinates")
    return milesBetween(a.legal, b.legal) <= miles;
  if (a.legal.kind !== "plss" || b.legal.kind !== "plss") return isSameName(a.place, b.place);
  const others = squaresOf(b.legal);
  return squaresOf(a.legal).some(({ north, east }) =>
    others.some((other) => Math.abs(other.north - north) <= 1 && Math.abs(other.east - east) <= 1),
  );
}

/** Sections on one grid of miles. In a township they snake from 1 in the northeast corner to 36 in the southeast. */
function squaresOf({ township, range, sections }: Plss): { north: number; east: number }[] {
  return sections.map((section) => {
    const row = Math.floor((section - 1) / SECTIONS_ACROSS);
    const along = (section - 1) % SECTIONS_ACROSS;
    return {
      north: nearEdgeOf(township) + SECTIONS_ACROSS - 1 - row,
      east: nearEdgeOf(range) + (row % 2 === 0 ? SECTIONS_ACROSS - 1 - along : along),
    };
  });
}

/** The south edge of a township such as 5N, or the west edge of a range such as 71W. */
function nearEdgeOf(name: string): number {
  const number = Number.parseInt(name, 10);
  return SECTIONS_ACROSS * (/[NE]$/.test(name) ? number - 1 : -number);
}
