import type { RawBuilder } from "kysely";
import { type CompiledQuery, type SelectQueryBuilder, sql } from "kysely";
import { after, SECOND } from "../clock.ts";
import { clockSetBack, earlierBy } from "../operations/clock-watch.ts";
import type { Listener } from "../operations/hooks.ts";
import type { Operation, Operator, Setup } from "../operations/operation.ts";
import type { PrefetchContext } from "../operations/prefetch.ts";
import type { Database } from "../store/database.ts";
import type { Slots } from "../store/statement.ts";
import { prepare } from "../store/statement.ts";
import type { Tables } from "../store/tables.ts";

const RETRY_AFTER_MS = 10 * SECOND;

/**
 * Something to do later. A deadline is a row, removed in the operation that fires it, so it fires once
 * whatever restarts or races there are. `key` says what it is about, such as a page's id.
 */
export interface Deadline<Prefetched = unknown> {
  /** Stored, so never renamed. */
  readonly kind: string;
  /** Asks outside services for what `fire` needs. Such a deadline keeps no order with the others. */
  prefetch?(context: PrefetchContext, key: string): Promise<Prefetched>;
  fire(op: Operation, key: string, prefetched: Prefetched): Promise<void>;
  /** It falls on a date that is stored elsewhere too, and so stays where it is when the clock is set back. */
  readonly keepsItsDate?: boolean;
  /** Makes it recur: the first time after `since`, or undefined where the center has no use for it. */
  next?(setup: Setup, since: Date): Date | undefined;
}

function inserting(moved: RawBuilder<Date>): (deadline: Due) => CompiledQuery {
  return prepare((db, $: Slots<Due>) =>
    db
      .insertInto("deadlines")
      .values($)
      .onConflict((conflict) => conflict.columns(["kind", "key"]).doUpdateSet({ dueAt: moved })),
  );
}

const INSERTS = {
  move: inserting(sql`excluded.due_at`),
  keep: inserting(sql`deadlines.due_at`),
  sooner: inserting(sql`least(deadlines.due_at, excluded.due_at)`),
};

const deleteDeadline = prepare((db, $: Slots<Pick<Due, "kind" | "key">>) =>
  db.deleteFrom("deadlines").where("kind", "=", $.kind).where("key", "=", $.key),
);

/** Sets a deadline. One already set for this key is moved, or with "keep" left as it is, or with "sooner" never put off. */
export async function setDeadline(
  op: Operation,
  { kind }: Pick<Deadline, "kind">,
  key: string,
  dueAt: Date,
  ifSet: keyof typeof INSERTS = "move",
): Promise<void> {
  op.transaction.write(INSERTS[ifSet]({ kind, key, dueAt }));
  if (dueAt <= op.now) op.wake("deadlines");
}

export async function clearDeadline(op: Operation, { kind }: Deadline, key: string): Promise<void> {
  op.transaction.write(deleteDeadline({ kind, key }));
}

/** Brings recurring deadlines in line with the configuration. One missed while stopped still fires, once. */
export async function scheduleRecurring(op: Operation, deadlines: readonly Deadline[]): Promise<void> {
  for (const deadline of deadlines.filter(({ next }) => next)) {
    const dueAt = deadline.next?.(op, op.now);
    if (!dueAt) {
      await clearDeadline(op, deadline, "");
      continue;
    }
    await op.db.deleteFrom("deadlines").where("kind", "=", deadline.kind).where("dueAt", ">", op.now).execute();
    await setDeadline(op, deadline, "", dueAt, "keep");
  }
}

/** What was due in three minutes is still due in three minutes, and what recurs follows the clock as it now is. */
export function moveDeadlinesBack(deadlines: readonly Deadline[]): Listener {
  const dated = deadlines.filter(({ keepsItsDate }) => keepsItsDate).map(({ kind }) => kind);
  return clockSetBack.on(async (op, { ms }) => {
    await op.db
      .updateTable("deadlines")
      .set({ dueAt: earlierBy(ms, "dueAt"), retryAt: null })
      .where((row) => row("kind", "<>", sql<string>`all(${dated})`).or("dueAt", "<=", after(op.now, ms)))
      .execute();
    await scheduleRecurring(op, deadlines);
  });
}

/** When a deadline may next be tried. */
export const readyAt = sql<Date>`greatest(due_at, retry_at)`;

export interface Due {
  readonly kind: string;
  readonly key: string;
  readonly dueAt: Date;
}

/** The deadlines that may be tried now, earliest first. */
export function dueDeadlines(db: Database, now: Date): SelectQueryBuilder<Tables, "deadlines", Due> {
  return db
    .selectFrom("deadlines")
    .select(["kind", "key", "dueAt"])
    .where("dueAt", "<=", now)
    .where(readyAt, "<=", now)
    .orderBy("dueAt")
    .orderBy("kind");
}

/** Fires the earliest deadline that is due and prefetches nothing, and says whether there was one. */
export function fireNext(operator: Operator, deadlines: readonly Deadline[]): Promise<boolean> {
  const apart = deadlines.filter(({ prefetch }) => prefetch).map(({ kind }) => kind);
  return operator.operate(operator.self, async (op) => {
    const due = await dueDeadlines(op.db, op.now)
      .$if(apart.length > 0, (query) => query.where("kind", "not in", apart))
      .limit(1)
      .executeTakeFirst();
    if (!due) return false;
    const deadline = deadlines.find(({ kind }) => kind === due.kind);
    await fireOrPostpone(op, deadline, due);
    return true;
  });
}

/** `prefetched` has settled already. If it was rejected, the deadline has failed. */
export async function fireOrPostpone(
  op: Operation,
  deadline: Deadline | undefined,
  { kind, key }: Due,
  prefetched?: Promise<unknown>,
): Promise<void> {
  try {
    if (!deadline) throw new Error("This version of Toneout has no such deadline");
    await op.transaction.undoable(async () => {
      await clearDeadline(op, deadline, key);
      const again = deadline.next?.(op, op.now);
      if (again) await setDeadline(op, deadline, key, again);
      await deadline.fire(op, key, await prefetched);
    });
  } catch (error) {
    // It stays overdue, where the audit sees it, and does not hold up the others.
    op.logger.error({ err: error, kind, key }, "A deadline failed and will be tried again");
    await op.db
      .updateTable("deadlines")
      .set({ retryAt: after(op.now, RETRY_AFTER_MS) })
      .where((row) => row.and({ kind, key }))
      .execute();
  }
}
