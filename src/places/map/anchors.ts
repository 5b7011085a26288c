import { least, milesBetween, moved, type Offset, offsetBetween } from "../geometry.ts";
import { cornersOf, isFractional, legalAt, type Tract, tractOf } from "../sections.ts";
import type { Plss, Point } from "../types.ts";
import { type Ground, groundOf, type Parcel, shareMeridian } from "./parcel.ts";
import type { Box } from "./shapes.ts";
import { pointInBox } from "./shapes.ts";

/** The survey's errors add up with distance, and further off a legal is more likely mistyped or on another meridian. */
export const REACH_MILES = 100;

/** A point whose place in the survey is known. */
export interface Anchor {
  readonly point: Point;
  /** As `originOf` measures. */
  readonly inSurvey: Offset;
  readonly meridian: string | undefined;
}

function tractsOf({ legal, parts }: Parcel): Tract[] {
  const { east, north, width, height } = tractOf(parts);
  return cornersOf(legal).map((corner) => ({
    east: corner.east + east,
    north: corner.north + north,
    width,
    height,
  }));
}

/** A point in a tract, by its share of the way east and north. */
function within({ east, north, width, height }: Tract, across: number, up: number): Offset {
  return { east: east + across * width, north: north + up * height };
}

/** `point` is taken to be the middle of the parcel, which is of one section. */
export function anchorAt(parcel: Parcel, point: Point): Anchor {
  const [tract = tractOf()] = tractsOf(parcel);
  return { point, inSurvey: within(tract, 0.5, 0.5), meridian: parcel.meridian };
}

/** Counts square miles from the nearest anchor. Undefined if none is in reach. */
export function estimate(anchors: readonly Anchor[], parcel: Parcel): Ground | undefined {
  const tracts = tractsOf(parcel);
  const [first = tractOf()] = tracts;
  const anchor = nearestInSurvey(
    anchors.filter((each) => shareMeridian(each, parcel)),
    first,
  );
  if (!anchor) return undefined;
  return isFractional(parcel.legal)
    ? undefined
    : groundOf(
        tracts.map((tract) => pointIn(anchor, tract, 0.5, 0.5)),
        tracts.map((tract) => ringOf(anchor, tract)),
        true,
      );
}

function nearestInSurvey(anchors: readonly Anchor[], { east, north }: Offset): Anchor | undefined {
  const milesTo = ({ inSurvey }: Anchor): number => Math.hypot(inSurvey.east - east, inSurvey.north - north);
  const anchor = least(anchors, milesTo);
  return anchor && milesTo(anchor) <= REACH_MILES ? anchor : undefined;
}

function pointIn({ point, inSurvey }: Anchor, tract: Tract, across: number, up: number): Point {
  const { east, north } = within(tract, across, up);
  return moved(point, { east: east - inSurvey.east, north: north - inSurvey.north });
}

function ringOf(anchor: Anchor, tract: Tract): Point[] {
  const corner = (across: number, up: number): Point => pointIn(anchor, tract, across, up);
  return [corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1), corner(0, 0)];
}

/** The squares of the survey that cover a box, each `side` miles across: 1 for sections, 6 for townships. */
export function estimateSquares(
  anchors: readonly Anchor[],
  box: Box,
  side: number,
): { legal: Plss; ring: Point[] }[] {
  const first = least(anchors, ({ point }) => milesBetween(point, pointInBox(box, 0.5, 0.5)));
  if (!first) return [];
  const corners = [pointInBox(box, 0, 0), pointInBox(box, 1, 0), pointInBox(box, 1, 1), pointInBox(box, 0, 1)].map(
    (corner) => offsetBetween(first.point, corner),
  );
  const steps = (axis: keyof Offset): number[] => {
    const squares = corners.map((corner) => Math.floor((first.inSurvey[axis] + corner[axis]) / side));
    const from = Math.min(...squares);
    return Array.from({ length: Math.max(...squares) - from + 1 }, (_, i) => (from + i) * side);
  };
  const local = anchors.filter((each) => shareMeridian(each, first));
  return steps("east").flatMap((east) =>
    steps("north").flatMap((north) => {
      const tract = { east, north, width: side, height: side };
      const anchor = nearestInSurvey(local, tract);
      return anchor ? [{ legal: legalAt(within(tract, 0.5, 0.5)), ring: ringOf(anchor, tract) }] : [];
    }),
  );
}

/** The inverse of `estimate`. */
export function estimateLegal(anchors: readonly Anchor[], point: Point): Plss | undefined {
  const anchor = least(anchors, (each) => milesBetween(each.point, point));
  if (!anchor || milesBetween(anchor.point, point) > REACH_MILES) return undefined;
  const { east, north } = offsetBetween(anchor.point, point);
  return legalAt({ east: anchor.inSurvey.east + east, north: anchor.inSurvey.north + north });
}
