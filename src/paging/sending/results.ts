import { sql } from "kysely";
import { TONEOUT } from "../../center/actors.ts";
import { after, MINUTE, SECOND } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation, Operator } from "../../kernel/operations/operation.ts";
import type { Database } from "../../kernel/store/database.ts";
import type { Receipt, SendResult } from "../channel.ts";
import { deliveriesFailed } from "../events.ts";
import { flagStuck } from "../failures/flag.ts";
import { CHANNEL_WORDS } from "../media.ts";
import { optOut } from "../opt-outs.ts";
import { pageById } from "../pages.ts";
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

/** Stores how attempts ended. Storing one twice, or after its receipt has come, changes nothing. */
export async function recordAttempts(operator: Operator, attempts: readonly Attempt[]): Promise<void> {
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
      where deliveries.id = accepted.id and deliveries.id = any(${accepted.map((a) => a.deliveryId)}::bigint[])
    `.execute(operator.db);
  }
  if (accepted.length < attempts.length) await operator.operate(TONEOUT, (op) => recordFailures(op, attempts));
}

/** Takes up the sends of a process that died, or lost the database, before it could say how they ended. */
export async function recoverAbandoned(op: Operation): Promise<void> {
  const abandoned = await op.db
    .selectFrom("deliveries")
    .select(["id", "attempts"])
    .where("state", "=", "sending")
    .where("leaseUntil", "<", sql<Date>`clock_timestamp()`)
    .execute();
  const result: SendResult = { kind: "unknown", reason: "Toneout was interrupted while sending it" };
  await recordFailures(
    op,
    abandoned.map(({ id, attempts }) => ({ deliveryId: id, attempt: attempts, result })),
  );
}

/** Good news, which is nearly all of it, sets nothing else off and so need not wait for its turn as an operation. */
export async function recordReceipt(operator: Operator, receipt: Receipt): Promise<void> {
  if (receipt.state === "failed") await operator.operate(TONEOUT, (op) => applyReceipt(op, receipt));
  else await moveForward(operator.db, receipt, operator.clock.now());
}

export async function applyReceipt(op: Operation, receipt: Receipt): Promise<void> {
  const moved = await moveForward(op.db, receipt, op.now);
  if (receipt.state !== "failed") return;
  if (receipt.optedOut) for (const { address } of moved) await optOut(op, address);
  await announceFailures(op, moved);
}

/** Receipts come twice, out of order, and before the send has returned. None moves a delivery backwards. */
function moveForward(db: Database, receipt: Receipt, now: Date): Promise<Delivery[]> {
  const { deliveryId, attempt, state, providerId = null } = receipt;
  return (
    db
      .updateTable("deliveries")
      .set({
        state,
        reason: receipt.state === "failed" ? receipt.reason : null,
        sentAt: sql`coalesce(sent_at, ${now})`,
        providerId: sql`coalesce(provider_id, ${providerId})`,
      })
      .where("id", "=", deliveryId)
      .where("attempts", ">=", attempt)
      .where("state", "in", ["queued", "sending", "sent"])
      // The failure of an earlier attempt does not stop a later one that is under way.
      .$if(state === "failed", (query) =>
        query.where((row) => row("attempts", "=", attempt).or("state", "=", "sent")),
      )
      .returningAll()
      .execute()
  );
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
  await flagStuck(
    op,
    changed.filter(({ state }) => state === "queued"),
  );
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

async function announceFailures(op: Operation, deliveries: readonly Delivery[]): Promise<void> {
  const failures = deliveries.filter(({ revises }) => !revises);
  for (const pageId of new Set(failures.map((delivery) => delivery.pageId))) {
    const failed = failures.filter((delivery) => delivery.pageId === pageId);
    await deliveriesFailed.run(op, { page: await pageById(op, pageId), failed });
  }
}
