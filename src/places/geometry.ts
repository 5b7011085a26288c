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
