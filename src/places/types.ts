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

export function unread(reason: string): Unread {
  return { kind: "unread", reason };
}
