import { least, milesBetween, moved, type Offset, offsetBetween } from "../geometry.ts";
import { cornersOf, isFractional, legalAt, type Tract, tractOf } from "../sections.ts";
import type { Plss, Point } from "../types.ts";
import { type Ground, groundOf, type Parcel, shareMeridian } from "./parcel.ts";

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
  const milesTo = ({ inSurvey }: Anchor): number =>
    Math.hypot(inSurvey.east - first.east, inSurvey.north - first.north);
  const anchor = least(
    anchors.filter((each) => shareMeridian(each, parcel)),
    milesTo,
  );
  if (!anchor || milesTo(anchor) > REACH_MILES) return undefined;
  const pointIn = (tract: Tract, across: number, up: number): Point => {
    const { east, north } = within(tract, across, up);
    return moved(anchor.point, { east: east - anchor.inSurvey.east, north: north - anchor.inSurvey.north });
  };
  const ringOf = (tract: Tract): Point[] => [
    pointIn(tract, 0, 0),
    pointIn(tract, 1, 0),
    pointIn(tract, 1, 1),
    pointIn(tract, 0, 1),
    pointIn(tract, 0, 0),
  ];
  return isFractional(parcel.legal)
    ? undefined
    : groundOf(
        tracts.map((tract) => pointIn(tract, 0.5, 0.5)),
        tracts.map(ringOf),
        true,
      );
}

/** The inverse of `estimate`. */
export function estimateLegal(anchors: readonly Anchor[], point: Point): Plss | undefined {
  const anchor = least(anchors, (each) => milesBetween(each.point, point));
  if (!anchor || milesBetween(anchor.point, point) > REACH_MILES) return undefined;
  const { east, north } = offsetBetween(anchor.point, point);
  return legalAt({ east: anchor.inSurvey.east + east, north: anchor.inSurvey.north + north });
}
