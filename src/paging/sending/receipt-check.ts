import { sql } from "kysely";
import { after, SECOND } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { PrefetchContext } from "../../kernel/operations/prefetch.ts";
import { type Deadline, setDeadline } from "../../kernel/queue/deadlines.ts";
import type { Receipt } from "../channel.ts";
import { providerOf } from "../channel.ts";
import { FIRST_CHECK_AFTER_MS, RECEIPT_CHECK } from "../deliveries.ts";
import { flagStuck, STUCK_AFTER_MS } from "../failures/flag.ts";
import type { Delivery } from "../tables.ts";
import { RANK } from "../tables.ts";
import { applyReceipts } from "./receipts.ts";

const PAUSE_BETWEEN_ROUNDS_MS = 5 * SECOND;
const MOST_IN_A_ROUND = 100;
const OPEN_REQUESTS = 5;

interface Round {
  readonly asked: number[];
  readonly receipts: Receipt[];
}

/**
 * A receipt is lost if it comes while the gateway is down, and the text would then pass for sent. So the
 * provider is asked about each pressing message that has had none, at ever longer intervals until it expires.
 */
export const receiptCheck: Deadline<Round> = {
  ...RECEIPT_CHECK,
  prefetch: askProvider,
  async fire(op, _key, { asked, receipts }) {
    for (const err of (await applyReceipts(op, receipts)).values())
      op.logger.error({ err }, "A receipt could not be stored");
    const twiceItsAge = sql`${op.now}::timestamptz + greatest(${op.now} - coalesce(sent_at, created_at), ${`${FIRST_CHECK_AFTER_MS} ms`}::interval)`;
    await sql`
      update deliveries set check_at = case when ${twiceItsAge} < expires_at then ${twiceItsAge} end
      where id = any(${asked}::bigint[]) and state = 'sent'`.execute(op.db);

    await flagStuck(op, await noteUnanswered(op));
    const { rows } = await sql<{ next: Date | null }>`
      select least(
        (select min(check_at) from deliveries where state = 'sent' and check_at is not null),
        (select ${after(op.now, FIRST_CHECK_AFTER_MS)}::timestamptz from deliveries
         where (state = 'queued' or state = 'sending') and rank < ${RANK.routine} and (check_at is not null or report is null) limit 1)
      ) as next`.execute(op.db);
    const next = rows[0]?.next;
    if (!next) return;
    const waitMs = Math.max(PAUSE_BETWEEN_ROUNDS_MS, next.getTime() - op.now.getTime());
    await setDeadline(op, receiptCheck, "", after(op.now, waitMs));
  },
};

/** A mail server may take minutes over one message, and those behind it wait as long. Texts are paced on purpose. */
function noteUnanswered({ db, now }: Operation): Promise<Delivery[]> {
  return db
    .updateTable("deliveries")
    .set({ reason: sql`coalesce(reason, 'its provider is slow to answer')` })
    .where(sql<boolean>`(state = 'queued' or state = 'sending')`)
    .where("channel", "<>", "sms")
    .where("rank", "<", RANK.routine)
    .where("revises", "is", null)
    .where("report", "is", null)
    .where("createdAt", "<=", after(now, -STUCK_AFTER_MS))
    .returningAll()
    .execute();
}

async function askProvider({ db, services, now }: PrefetchContext): Promise<Round> {
  const due = await db
    .selectFrom("deliveries")
    .select(["id", "attempts", "channel", "provider", "providerId"])
    .where("state", "=", "sent")
    .where("checkAt", "<=", now)
    .orderBy("rank")
    .orderBy("checkAt")
    .limit(MOST_IN_A_ROUND)
    .execute();

  const round: Round = { asked: [], receipts: [] };
  const stopAt = performance.now() + PAUSE_BETWEEN_ROUNDS_MS;
  const askInTurn = async (): Promise<void> => {
    for (let text = due.shift(); text && performance.now() < stopAt; text = due.shift()) {
      const { channel, provider, providerId } = text;
      const sender = services.channels?.find(
        (one) => one.name === channel && (!provider || providerOf(one) === provider),
      );
      const status = providerId ? await sender?.statusOf?.(providerId) : undefined;
      round.asked.push(text.id);
      if (status) round.receipts.push({ deliveryId: text.id, attempt: text.attempts, ...status });
    }
  };
  await Promise.all(Array.from({ length: OPEN_REQUESTS }, askInTurn));
  return round;
}
