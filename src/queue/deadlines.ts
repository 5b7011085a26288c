import { sql } from "kysely";
import type { Logger } from "pino";
import type { Center } from "../center/center.ts";
import { TONEOUT } from "../operations/actor.ts";
import { type Operation, type Operator, undoable } from "../operations/operation.ts";
import { after, SECOND } from "../text/time.ts";

const RETRY_AFTER_MS = 10 * SECOND;

/**
 * Something to do later. A deadline is a row, removed in the operation that fires it, so it fires once
 * whatever restarts or races there are. `key` says what it is about, such as a page's id.
 */
export interface Deadline {
  /** Stored, so never renamed. */
  readonly kind: string;
  fire(op: Operation, key: string): Promise<void>;
  /** Makes it recur: the first time after `since`, or undefined where the center has no use for it. */
  next?(center: Center, since: Date): Date | undefined;
}

/** Sets a deadline. One already set for this key is moved, or with "keep" left as it is. */
export async function setDeadline(
  op: Operation,
  { kind }: Deadline,
  key: string,
  dueAt: Date,
  ifSet: "move" | "keep" = "move",
): Promise<void> {
  await op.db
    .insertInto("deadlines")
    .values({ kind, key, dueAt })
    .onConflict((conflict) =>
      ifSet === "keep" ? conflict.doNothing() : conflict.columns(["kind", "key"]).doUpdateSet({ dueAt }),
    )
    .execute();
  if (dueAt <= op.now) op.wake("deadlines");
}

export async function clearDeadline(op: Operation, { kind }: Deadline, key: string): Promise<void> {
  await op.db.deleteFrom("deadlines").where("kind", "=", kind).where("key", "=", key).execute();
}

/** Brings recurring deadlines in line with the configuration. One missed while stopped still fires, once. */
export async function scheduleRecurring(op: Operation, deadlines: readonly Deadline[]): Promise<void> {
  for (const deadline of deadlines.filter(({ next }) => next)) {
    const dueAt = deadline.next?.(op.center, op.now);
    if (!dueAt) {
      await clearDeadline(op, deadline, "");
      continue;
    }
    await op.db.deleteFrom("deadlines").where("kind", "=", deadline.kind).where("dueAt", ">", op.now).execute();
    await setDeadline(op, deadline, "", dueAt, "keep");
  }
}

/** When a deadline may next be tried. */
export const readyAt = sql<Date>`greatest(due_at, retry_at)`;

/** Fires the earliest deadline that is due, and says whether there was one. */
export function fireNext(operator: Operator, deadlines: readonly Deadline[], logger: Logger): Promise<boolean> {
  return operator.operate(TONEOUT, async (op) => {
    const due = await op.db
      .selectFrom("deadlines")
      .select(["kind", "key"])
      .where("dueAt", "<=", op.now)
      .where(readyAt, "<=", op.now)
      .orderBy("dueAt")
      .orderBy("kind")
      .limit(1)
      .executeTakeFirst();
    if (!due) return false;
    try {
      const deadline = deadlines.find(({ kind }) => kind === due.kind);
      if (!deadline) throw new Error("This version of Toneout has no such deadline");
      await undoable(op, () => fire(op, deadline, due.key));
    } catch (error) {
      // It stays overdue, where the audit sees it, and does not hold up the others.
      logger.error({ err: error, ...due }, "A deadline failed and will be tried again");
      await op.db
        .updateTable("deadlines")
        .set({ retryAt: after(op.now, RETRY_AFTER_MS) })
        .where((row) => row.and(due))
        .execute();
    }
    return true;
  });
}

async function fire(op: Operation, deadline: Deadline, key: string): Promise<void> {
  await clearDeadline(op, deadline, key);
  const again = deadline.next?.(op.center, op.now);
  if (again) await setDeadline(op, deadline, key, again);
  await deadline.fire(op, key);
}
