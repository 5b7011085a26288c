import type { Database } from "../store/database.ts";
import type { Operator, Setup } from "./operation.ts";
import type { Services } from "./services.ts";

/**
 * What a `prefetch` step works with. It runs before its operation and holds no lock, so it may wait on the
 * network. It may run twice for one operation, so it only reads; and each request must have a time limit.
 */
export interface PrefetchContext extends Setup {
  readonly services: Services;
  readonly db: Database;
  /** When the prefetch began. */
  readonly now: Date;
}

export function prefetchContextOf(operator: Operator): PrefetchContext {
  return { ...operator, now: operator.clock.now() };
}
