export interface Point {
  readonly latitude: number;
  readonly longitude: number;
}

/** A place in the Public Land Survey System, such as T5N R71W Sec 36. */
export interface Plss {
  readonly kind: "plss";
  readonly township: string;
  readonly range: string;
  readonly sections: readonly number[];
}

export interface Coordinates extends Point {
  readonly kind: "coordinates";
}

export interface Unread {
  readonly kind: "unread";
  readonly reason: string;
}

export type Legal = Plss | Coordinates | Unread;

/** All that a text says of where something is. */
export interface Reading {
  /** Where there are both a legal and coordinates, the legal. */
  readonly legal: Legal;
  /** BLM's two-digit code. */
  readonly meridian?: string | undefined;
  /** Quarters and halves of a single section, smallest first: the NW of the SW is ["NW", "SW"]. */
  readonly parts?: readonly string[] | undefined;
  readonly point?: Point | undefined;
  /** It has words besides the position, such as "near" or "caller's phone", which may mean that it is not the fire's. */
  readonly hasOtherWords?: boolean | undefined;
}

/** What was read from a stretch of a text. */
export interface Found<T> {
  readonly start: number;
  readonly end: number;
  readonly value: T;
}

/** To six decimals, which is about four inches. */
export function pointAt(latitude: number, longitude: number): Point {
  const round = (degrees: number): number => Math.round(degrees * 1e6) / 1e6 + 0;
  return { latitude: round(latitude), longitude: round(longitude) };
}

export function coordinates(latitude: number, longitude: number): Coordinates {
  return { kind: "coordinates", ...pointAt(latitude, longitude) };
}

export function unread(reason: string): Unread {
  return { kind: "unread", reason };
}
