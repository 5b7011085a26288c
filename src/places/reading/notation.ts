import type { Coordinates, Unread } from "../types.ts";

/** One way to write a point, which can be picked out from among other words. */
export interface Notation {
  /** Global, and for folded text. */
  readonly pattern: RegExp;
  /** Undefined if the match is something else after all. */
  read(match: RegExpExecArray): Coordinates | Unread | undefined;
}
