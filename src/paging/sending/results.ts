import { type RawBuilder, sql } from "kysely";
import { TONEOUT } from "../../center/actors.ts";
import { allButTheBad } from "../../kernel/operations/batches.ts";
import type { Operation, Operator } from "../../kernel/operations/operation.ts";
import type { Slots } from "../../kernel/store/statement.ts";
import { prepare } from "../../kernel/store/statement.ts";
import type { SendResult } from "../channel.ts";
import { textsSlowed } from "../events.ts";
import { byPage } from "../pages.ts";
import type { Delivery } from "../tables.ts";
import type { Attempt } from "./attempt.ts";
import { recordFailures } from "./retries.ts";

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

/** One array for each column. */
interface Accepted {
  readonly now: Date;
  readonly ids: number[];
  readonly attempts: number[];
  readonly providers: (string | null)[];
  readonly providerIds: (string | null)[];
}

const markAccepted = prepare(
  (_db, $: Slots<Accepted>) => sql`
    update deliveries set
      state = case when state in ('queued', 'sending') then 'sent' else state end,
      reason = case when state in ('queued', 'sending') then null else reason end,
      provider = accepted.provider, provider_id = accepted.provider_id, sent_at = coalesce(sent_at, ${$.now})
    from unnest(${$.ids}::bigint[], ${$.attempts}::int[], ${$.providers}::text[], ${$.providerIds}::text[])
      as accepted (id, attempt, provider, provider_id)
    where deliveries.id = accepted.id and attempt > refuted and deliveries.id = any(array(${lockedInOrder($.ids)}))`,
);

/** Storing one twice, or after its receipt has come, changes nothing. */
async function storeAttempts(operator: Operator, attempts: readonly Attempt[]): Promise<void> {
  const accepted = attempts.flatMap(({ result, ...attempt }) =>
    result.kind === "accepted" ? [{ ...attempt, providerId: result.providerId ?? null }] : [],
  );
  if (accepted.length > 0) {
    const column = <T>(value: (attempt: (typeof accepted)[number]) => T): T[] => accepted.map(value);
    await operator.db.executeQuery(
      markAccepted({
        now: operator.clock.now(),
        ids: column((a) => a.deliveryId),
        attempts: column((a) => a.attempt),
        providers: column((a) => a.provider),
        providerIds: column((a) => a.providerId),
      }),
    );
  }
  if (accepted.length < attempts.length)
    await operator.operate(TONEOUT, (op) => storeFailures(op, attempts), "receipts");
  const slow = accepted.filter(({ isSlow }) => isSlow);
  if (slow.length > 0)
    await operator.operate(TONEOUT, async (op) => announceSlow(op, await lockDeliveries(op, slow)));
}

export async function announceSlow(op: Operation, texts: readonly Delivery[]): Promise<void> {
  for (const [page, slowed] of await byPage(op, texts)) await textsSlowed.run(op, { page, slowed });
}

export function lockDeliveries(
  op: Operation,
  items: readonly { readonly deliveryId: number }[],
): Promise<Delivery[]> {
  return op.db
    .selectFrom("deliveries")
    .selectAll()
    .where(sql<boolean>`id = any(array(${lockedInOrder(items.map(({ deliveryId }) => deliveryId))}))`)
    .orderBy("id")
    .execute();
}

/** Results and receipts change the same rows at the same moment. Locking them in one order, neither can deadlock. */
function lockedInOrder(ids: number[] | RawBuilder<number[]>): RawBuilder<unknown> {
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
  const attempts = abandoned.map(({ id, attempts }) => ({
    deliveryId: id,
    attempt: attempts,
    provider: null,
    result,
  }));
  const bad = await allButTheBad(attempts, (some) => op.transaction.undoable(() => storeFailures(op, some)));
  return [...bad.values()];
}

async function storeFailures(op: Operation, attempts: readonly Attempt[]): Promise<void> {
  const unsent = attempts.filter(({ result }) => result.kind !== "accepted");
  const failures = (await lockDeliveries(op, unsent)).flatMap((delivery) => {
    const result = unsent.find(
      ({ deliveryId, attempt }) => deliveryId === delivery.id && attempt === delivery.attempts,
    )?.result;
    return delivery.state === "sending" && result && result.kind !== "accepted"
      ? [{ delivery, failure: result }]
      : [];
  });
  await recordFailures(op, failures);
}
