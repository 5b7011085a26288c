import { Hook } from "../../kernel/operations/hooks.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { afterMove, type Move } from "./move.ts";
import { type ResourceState, readResources, storeState } from "./state.ts";
import { checkStatusesLater } from "./status-checks.ts";
import { isCommitted } from "./statuses.ts";
import { describeDetails, describeResource } from "./wording.ts";

export interface StatusUpdate extends Move {
  /** As the center's file has it. */
  readonly id: string;
}

export interface StatusChange {
  readonly before: ResourceState;
  readonly after: ResourceState;
}

/** One or more resources have a new status or place, and all of them are stored. */
export const statusesChanged = new Hook<{ readonly changes: readonly StatusChange[] }>();

/**
 * Sets statuses, logs them, and gives those that changed. It checks no role. Pass all of an operation's
 * updates in one call, so that `statusesChanged` runs once and nobody is advised on a half-made picture.
 */
export async function setStatuses(op: Operation, updates: readonly StatusUpdate[]): Promise<StatusChange[]> {
  const changed = new Map<string, ResourceState>();
  for (const before of await readResources(op)) {
    const update = updates.findLast(({ id }) => id === before.id);
    if (update && (await applyMove(op, before, update))) changed.set(before.id, before);
  }
  if (updates.some(isCommitted)) await checkStatusesLater(op);
  if (changed.size === 0) return [];

  const changes = (await readResources(op)).flatMap((after) => {
    const before = changed.get(after.id);
    return before ? [{ before, after }] : [];
  });
  await statusesChanged.run(op, { changes });
  return changes;
}

async function applyMove(op: Operation, before: ResourceState, move: Move): Promise<boolean> {
  const next = afterMove(before, move);
  const same = (["status", "place", "away", "reportId"] as const).every((key) => next[key] === before[key]);
  const { eta = null, reason = null, note = null } = move;
  const heard = { heardAt: op.now, isChecked: false };
  if (same && before.since && !before.heldFor && !eta && !note && reason === before.reason) {
    await storeState(op, before.id, heard);
    return false;
  }

  const tripIsOver = !next.away || (isCommitted(next) && !isCommitted(before));
  await storeState(op, before.id, {
    ...next,
    eta,
    reason,
    note,
    ...heard,
    since: op.now,
    recommendedBy: null,
    ...(tripIsOver && { handedOver: false }),
  });
  const reportId = next.reportId ?? before.reportId ?? undefined;
  await log(
    op,
    "resource.status",
    `${describeResource({ id: before.id, ...next, reason })}${describeDetails(op, { eta, note })}`,
    before.id,
    reportId,
  );
  return true;
}
