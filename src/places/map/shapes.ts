import { booleanPointInPolygon } from "@turf/boolean-point-in-polygon";
import { milesBetween, moved } from "../geometry.ts";
import type { Point } from "../types.ts";

/** Longitude, latitude, longitude, latitude and so on. A state has two million corners, and this holds each to a yard in 8 bytes. */
export type Ring = Float32Array;

export interface Box {
  west: number;
  south: number;
  east: number;
  north: number;
}

const LATTICE = 16;

export function emptyBox(): Box {
  return { west: 180, south: 90, east: -180, north: -90 };
}

export function growBox(box: Box, ring: Ring): Box {
  for (let i = 0; i < ring.length; i += 2) {
    const longitude = ring[i] ?? 0;
    const latitude = ring[i + 1] ?? 0;
    if (longitude < box.west) box.west = longitude;
    if (longitude > box.east) box.east = longitude;
    if (latitude < box.south) box.south = latitude;
    if (latitude > box.north) box.north = latitude;
  }
  return box;
}

export function boxOf(rings: readonly Ring[]): Box {
  return rings.reduce(growBox, emptyBox());
}

export function boxAround(middle: Point, miles: number): Box {
  const { latitude: north } = moved(middle, { east: 0, north: miles });
  const { longitude: east } = moved(middle, { east: miles, north: 0 });
  return { west: 2 * middle.longitude - east, south: 2 * middle.latitude - north, east, north };
}

function isInBox({ latitude, longitude }: Point, { west, south, east, north }: Box): boolean {
  return latitude >= south && latitude <= north && longitude >= west && longitude <= east;
}

/** By its share of the way east and north. */
export function pointInBox({ west, south, east, north }: Box, across: number, up: number): Point {
  return { latitude: south + up * (north - south), longitude: west + across * (east - west) };
}

/** Closed, whether or not its file closed it. */
export function pointsOf(ring: Ring): Point[] {
  const points = Array.from({ length: ring.length / 2 }, (_, i) => ({
    longitude: ring[2 * i] ?? 0,
    latitude: ring[2 * i + 1] ?? 0,
  }));
  return ring[0] === ring.at(-2) && ring[1] === ring.at(-1) ? points : [...points, ...points.slice(0, 1)];
}

/** A ring inside another is a hole in it. */
export function isInside(point: Point, rings: readonly Ring[]): boolean {
  const around = rings.filter((ring) => {
    if (!isInBox(point, boxOf([ring]))) return false;
    const coordinates = [pointsOf(ring).map(({ longitude, latitude }) => [longitude, latitude])];
    return booleanPointInPolygon([point.longitude, point.latitude], { type: "Polygon", coordinates });
  });
  return around.length % 2 === 1;
}

/** `point`, or else a near one that is inside: a river or a land grant may have cut a section's middle out. */
export function keptInside(point: Point, rings: readonly Ring[]): Point {
  if (isInside(point, rings)) return point;
  const box = boxOf(rings);
  const lattice = Array.from({ length: LATTICE ** 2 }, (_, i) =>
    pointInBox(box, ((i % LATTICE) + 0.5) / LATTICE, (Math.floor(i / LATTICE) + 0.5) / LATTICE),
  );
  const nearestFirst = lattice.toSorted((a, b) => milesBetween(a, point) - milesBetween(b, point));
  return nearestFirst.find((each) => isInside(each, rings)) ?? point;
}
