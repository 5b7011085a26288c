import { type RawBuilder, sql } from "kysely";
import { TONEOUT } from "../../center/actors.ts";
import { after, MINUTE, SECOND } from "../../kernel/clock.ts";
import { allButTheBad } from "../../kernel/operations/batches.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation, Operator } from "../../kernel/operations/operation.ts";
import { undoable } from "../../kernel/operations/operation.ts";
import type { SendResult } from "../channel.ts";
import { deliveriesFailed, deliveriesHeldUp } from "../events.ts";
import { flagStuck } from "../failures/flag.ts";
import { CHANNEL_WORDS } from "../media.ts";
import { optOut } from "../opt-outs.ts";
import { byPage } from "../pages.ts";
import { type Delivery, RANK } from "../tables.ts";

const LONGEST_BACKOFF_MS = { pressing: 15 * SECOND, routine: 5 * MINUTE };

export interface Attempt {
  readonly deliveryId: number;
  readonly attempt: number;
  readonly result: SendResult;
}

type SendFailure = Exclude<SendResult, { kind: "accepted" }>;

/** 1 s, 2 s, 4 s and so on up to a ceiling; never sooner than the provider asked. */
export function backoffMs(attempt: number, routine: boolean, askedMs = 0): number {
  const ceiling = LONGEST_BACKOFF_MS[routine ? "routine" : "pressing"];
  return Math.max(askedMs, Math.min(ceiling, SECOND * 2 ** (attempt - 1)));
}

/**
 * Stores how attempts ended, and gives the errors of those that cannot be stored even without their provider's
 * words. Their leases then run out, as if this process had died.
 */
export async function recordAttempts(operator: Operator, attempts: readonly Attempt[]): Promise<unknown[]> {
  const store = (some: readonly Attempt[]): Promise<void> => storeAttempts(operator, some);
  const bad = await allButTheBad(attempts, store);
  const worse = await allButTheBad([...bad.keys()].map(inOurOwnWords), store);
  return [...worse.values()];
}

function inOurOwnWords({ result, ...attempt }: Attempt): Attempt {
  const reason = "its provider gave a reason that could not be stored";
  return { ...attempt, result: result.kind === "accepted" ? { kind: "accepted" } : { ...result, reason } };
}

/** Storing one twice, or after its receipt has come, changes nothing. */
async function storeAttempts(operator: Operator, attempts: readonly Attempt[]): Promise<void> {
  const accepted = attempts.flatMap(({ deliveryId, result }) =>
    result.kind === "accepted" ? [{ deliveryId, providerId: result.providerId ?? null }] : [],
  );
  if (accepted.length > 0) {
    const pending = sql`state in ('queued', 'sending')`;
    await sql`
      update deliveries set
        state = case when ${pending} then 'sent' else state end,
        reason = case when ${pending} then null else reason end,
        provider_id = accepted.provider_id,
        sent_at = coalesce(sent_at, ${operator.clock.now()})
      from unnest(${accepted.map((a) => a.deliveryId)}::bigint[], ${accepted.map((a) => a.providerId)}::text[])
        as accepted (id, provider_id)
      where deliveries.id = accepted.id and deliveries.id = any(array(${lockedInOrder(accepted)}))
    `.execute(operator.db);
  }
  if (accepted.length < attempts.length)
    await operator.operate(TONEOUT, (op) => recordFailures(op, attempts), "receipts");
}

/** Results and receipts change the same rows at the same moment. Locking them in one order, neither can deadlock. */
export function lockedInOrder(items: readonly { readonly deliveryId: number }[]): RawBuilder<unknown> {
  const ids = items.map(({ deliveryId }) => deliveryId);
  return sql`select id from deliveries where id = any(${ids}::bigint[]) order by id for update`;
}

/**
 * Takes up the sends of a process that died, or lost the database, before it could say how they ended.
 * Gives the errors of any that it could not.
 */
export async function recoverAbandoned(op: Operation): Promise<unknown[]> {
  const abandoned = await op.db
    .selectFrom("deliveries")
    .select(["id", "attempts"])
    .where("state", "=", "sending")
    .where("leaseUntil", "<", sql<Date>`clock_timestamp()`)
    .execute();
  const result: SendResult = { kind: "unknown", reason: "Toneout was interrupted while sending it" };
  const attempts = abandoned.map(({ id, attempts }) => ({ deliveryId: id, attempt: attempts, result }));
  const bad = await allButTheBad(attempts, (some) => undoable(op, () => recordFailures(op, some)));
  return [...bad.values()];
}

async function recordFailures(op: Operation, attempts: readonly Attempt[]): Promise<void> {
  const changed: Delivery[] = [];
  for (const { deliveryId, attempt, result } of attempts) {
    if (result.kind === "accepted") continue;
    const delivery = await op.db
      .selectFrom("deliveries")
      .selectAll()
      .where((row) => row.and({ id: deliveryId, attempts: attempt, state: "sending" }))
      .forUpdate()
      .executeTakeFirst();
    if (!delivery) continue;

    const change = afterFailure(delivery, result, op.now);
    await op.db.updateTable("deliveries").set(change).where("id", "=", deliveryId).execute();
    changed.push({ ...delivery, ...change });
    // The row counts every doubt. One line in the log is enough.
    if (result.kind === "unknown" && delivery.doubts === 0) {
      const what = `A message to ${delivery.recipientName} by ${CHANNEL_WORDS[delivery.channel]}`;
      await log(op, "delivery.in-doubt", `${what} may or may not have gone: ${result.reason}`, delivery.pageId);
    }
    if (result.kind === "rejected" && result.optedOut) await optOut(op, delivery.address);
  }
  const retried = changed.filter(({ state, revises }) => state === "queued" && !revises);
  for (const [page, heldUp] of await byPage(
    op,
    retried.filter(({ attempts }) => attempts === 1),
  ))
    await deliveriesHeldUp.run(op, { page, heldUp });
  await flagStuck(op, retried);
  await announceFailures(
    op,
    changed.filter(({ state }) => state === "failed"),
  );
}

function afterFailure(delivery: Delivery, result: SendFailure, now: Date): Partial<Omit<Delivery, "id">> {
  const doubts = delivery.doubts + (result.kind === "unknown" ? 1 : 0);
  if (delivery.unwanted) return { state: "cancelled", doubts };
  if (result.kind === "rejected") return { state: "failed", reason: result.reason };

  const askedMs = result.kind === "retry" ? result.afterMs : undefined;
  const dueAt = after(now, backoffMs(delivery.attempts, delivery.rank === RANK.routine, askedMs));
  return dueAt < delivery.expiresAt
    ? { state: "queued", reason: result.reason, dueAt, doubts }
    : { state: "failed", reason: `${result.reason}, and it is now too late to send it`, doubts };
}

export async function announceFailures(op: Operation, deliveries: readonly Delivery[]): Promise<void> {
  const failures = deliveries.filter(({ revises }) => !revises);
  for (const [page, failed] of await byPage(op, failures)) await deliveriesFailed.run(op, { page, failed });
}
