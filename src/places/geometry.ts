import { counted } from "../kernel/wording/plain.ts";
import type { Point } from "./types.ts";

const EARTH_RADIUS_MILES = 3958.8;

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

export function milesBetween(a: Point, b: Point): number {
  const haversine =
    Math.sin(radians(b.latitude - a.latitude) / 2) ** 2 +
    Math.cos(radians(a.latitude)) *
      Math.cos(radians(b.latitude)) *
      Math.sin(radians(b.longitude - a.longitude) / 2) ** 2;
  return 2 * EARTH_RADIUS_MILES * Math.asin(Math.sqrt(haversine));
}

/** Whether a point lies east of a line that runs north and south, and goes straight on from its two ends. */
export function isEastOf(point: Point, line: readonly Point[]): boolean {
  const ordered = line.toSorted((a, b) => a.latitude - b.latitude);
  const south = ordered.findLast(({ latitude }) => latitude <= point.latitude);
  const north = ordered.find(({ latitude }) => latitude > point.latitude);
  if (!south || !north) return point.longitude > ((south ?? north)?.longitude ?? Number.POSITIVE_INFINITY);
  const share = (point.latitude - south.latitude) / (north.latitude - south.latitude);
  return point.longitude > south.longitude + share * (north.longitude - south.longitude);
}

export function mapUrl({ latitude, longitude }: Point): string {
  return `https://www.google.com/maps/search/?api=1&query=${latitude},${longitude}`;
}

/** Roughly, and with Hawaii: enough to catch a slipped digit where a center has not said where it is. */
export function isInNorthAmerica({ latitude, longitude }: Point): boolean {
  return latitude > 14 && latitude < 72 && longitude < -52;
}

/** Miles east and north. */
export interface Offset {
  readonly east: number;
  readonly north: number;
}

const MILES_IN_A_DEGREE = { north: 69.0, east: 69.26 };

/** On a flat earth, which over a county is true to a few yards in a mile. */
export function offsetBetween(from: Point, to: Point): Offset {
  return {
    east: (to.longitude - from.longitude) * MILES_IN_A_DEGREE.east * Math.cos(radians(to.latitude)),
    north: (to.latitude - from.latitude) * MILES_IN_A_DEGREE.north,
  };
}

export function moved(from: Point, { east, north }: Offset): Point {
  const latitude = from.latitude + north / MILES_IN_A_DEGREE.north;
  return { latitude, longitude: from.longitude + east / (MILES_IN_A_DEGREE.east * Math.cos(radians(latitude))) };
}

export function middleOf(points: readonly Point[]): Point {
  const mean = (axis: keyof Point): number => points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return { latitude: mean("latitude"), longitude: mean("longitude") };
}

/** The item with the least measure. */
export function least<T>(items: Iterable<T>, measure: (item: T) => number): T | undefined {
  let [best, lowest]: [T | undefined, number] = [undefined, Number.POSITIVE_INFINITY];
  for (const item of items) {
    const measured = measure(item);
    if (measured < lowest) [best, lowest] = [item, measured];
  }
  return best;
}

/** Clockwise from north. */
const COMPASS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

/** "2 miles NW": where `to` lies, seen from `from`. */
export function describeOffset(from: Point, to: Point): string {
  const { east, north } = offsetBetween(from, to);
  const direction = COMPASS.at(Math.round((Math.atan2(east, north) / (2 * Math.PI)) * COMPASS.length));
  return `${counted(Math.max(1, Math.round(milesBetween(from, to))), "mile")} ${direction}`;
}
