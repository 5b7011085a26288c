import type { ResourceState, Whereabouts } from "./state.ts";
import { isCommitted, type Status } from "./statuses.ts";

export interface Move {
  readonly status: Status;
  readonly place?: string | undefined;
  readonly eta?: Date | undefined;
  /** Why it is out of service. */
  readonly reason?: string | undefined;
  readonly note?: string | undefined;
  /** The page of the smoke report that it is going to, or null for a call that is known to have none. */
  readonly reportId?: string | null | undefined;
  /** Says that it is at its station, which `available` alone does not. */
  readonly atStation?: boolean | undefined;
}

/** Where a move leaves a resource. What was not said is carried over for as long as it stays on one incident. */
export function afterMove(before: ResourceState, move: Move): Whereabouts {
  const { status, place = null } = move;
  if (isCommitted(move)) {
    const { heldFor } = before;
    const known = isCommitted(before) ? before : { place: heldFor?.place ?? null, reportId: heldFor?.id ?? null };
    // Sent to a named place, it is on a new errand; en route or on scene there, it is only more exact.
    const { reportId = status === "dispatched" && place ? null : known.reportId } = move;
    return { status, place: place ?? known.place, away: true, reportId };
  }
  if (status === "returning") return { status, place, away: true, reportId: before.reportId };
  // Broken down on the road, a resource is out of service and still has to get home.
  const away =
    status === "available"
      ? place !== null || before.away
      : status === "out-of-service" && (place !== null || move.reason !== undefined) && before.away;
  return { status, place, away: away && !move.atStation, reportId: null };
}
