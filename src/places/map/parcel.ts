import { middleOf, milesBetween } from "../geometry.ts";
import type { Plss, Point, Reading } from "../types.ts";

/** A legal, with whatever narrows it down. */
export interface Parcel extends Pick<Reading, "meridian" | "parts"> {
  readonly legal: Plss;
}

/** Where a parcel lies. */
export interface Ground {
  readonly middle: Point;
  /** From the middle to its farthest corner. */
  readonly radiusMiles: number;
  /** Closed rings, one or more to a section. */
  readonly outline: readonly (readonly Point[])[];
  /** Worked out by arithmetic, and not taken from a surveyed section. */
  readonly approximate: boolean;
}

export function groundOf(
  middles: readonly Point[],
  outline: readonly (readonly Point[])[],
  approximate: boolean,
): Ground {
  const middle = middleOf(middles);
  const radiusMiles = outline.flat().reduce((most, corner) => Math.max(most, milesBetween(middle, corner)), 0);
  return { middle, radiusMiles, outline, approximate };
}

/** One that nobody has stated may be any. */
export function shareMeridian(a: { meridian?: string | undefined }, b: { meridian?: string | undefined }): boolean {
  return !a.meridian || !b.meridian || a.meridian === b.meridian;
}
