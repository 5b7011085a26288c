import type { Center } from "../../center/center.ts";
import type { Database } from "../store/database.ts";

/**
 * The outside services that rules may ask things of, by name. A procedure adds the one that it needs by
 * declaration merging, as optional, and an adapter supplies it.
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be merged into
export interface Services {}

/**
 * What a `prefetch` step works with. It runs before its operation and holds no lock, so it may wait on the
 * network. It may run twice for one operation, so it only reads; and each request must have a time limit.
 */
export interface PrefetchContext {
  readonly center: Center;
  readonly services: Services;
  readonly db: Database;
  /** When the prefetch began. */
  readonly now: Date;
}
