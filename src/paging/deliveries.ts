import { sql } from "kysely";
import { after, HOUR, SECOND } from "../kernel/clock.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { setDeadline } from "../kernel/queue/deadlines.ts";
import type { Slots } from "../kernel/store/statement.ts";
import { prepare } from "../kernel/store/statement.ts";
import { countSegments } from "../kernel/wording/gsm.ts";
import { insertBatch, insertBatchForIds } from "./delivery-batch.ts";
import { deliveriesFailed } from "./events.ts";
import type { PlannedDelivery } from "./plan.ts";
import { type Delivery, isPressing, type Page, RANK } from "./tables.ts";

const ROUTINE_LIFETIME_MS = 10 * HOUR;

/** See sending/receipt-check.ts, which itself pages and so cannot be imported here. */
export const RECEIPT_CHECK = { kind: "texts.check-receipts" };
export const FIRST_CHECK_AFTER_MS = 30 * SECOND;

/** A second text waits no longer than this for the first ones, however they fare. */
const FOLLOWS_WITHIN_MS = 15 * SECOND;

/** How many of a page's texts keep its rank. Few pages go to more people, and these fill the carrier's queue. */
export const HEAD_OF_PAGE = 30;

/** See sending/repeats.ts. */
export const STOP_REPEATS = { kind: "page.stop-repeats" };

/** Stores deliveries, in the order given, and wakes their lanes. `note` is a line to put above the page. */
export async function queueDeliveries(
  op: Operation,
  page: Page,
  planned: readonly PlannedDelivery[],
  { note, follows }: { note?: string | undefined; follows?: string | undefined } = {},
): Promise<void> {
  const column = <T>(value: (delivery: PlannedDelivery) => T): T[] => planned.map(value);
  const texts = planned.filter(({ channel }) => channel === "sms");
  // A second text must not overtake anyone's first.
  const tail = new Set(texts.length > HEAD_OF_PAGE && follows ? texts : texts.slice(HEAD_OF_PAGE));
  const rankOf = (delivery: PlannedDelivery): number => {
    if (page.priority === "urgent" && delivery.recipient.dutyOfficerOf) return RANK.dutyOfficer;
    return Math.max(RANK[page.priority], tail.has(delivery) ? RANK.tail : 0);
  };
  const segments = texts.length > 0 ? countSegments(page.content.texts.sms) : 0;
  const polled = [...op.channels].flatMap(([name, { isPolled }]) => (isPolled ? [name] : []));
  const checkAt = isPressing(page) && planned.length > 0 ? after(op.now, FIRST_CHECK_AFTER_MS) : null;
  if (checkAt) await setDeadline(op, RECEIPT_CHECK, "", checkAt, "sooner");

  const batch = {
    kinds: column((d) => d.recipient.kind),
    ids: column((d) => d.recipient.id),
    names: column((d) => d.recipient.name),
    channels: column((d) => d.channel),
    addresses: column((d) => d.address),
    ranks: column(rankOf),
    failures: column((d) => d.failure ?? null),
    providers: column((d) => d.provider ?? null),
    barred: column((d) => `{${d.barred ?? ""}}`),
    pageId: page.id,
    segments,
    note: note ?? null,
    follows: follows ?? null,
    createdAt: op.now,
    dueAt: after(op.now, follows ? FOLLOWS_WITHIN_MS : 0),
    expiresAt: expiryOf(op, page),
    checkAt,
    polled,
  };

  for (const { channel, failure } of planned)
    if (!failure && !follows) op.wake(channel, page.priority === "urgent");
  if (!planned.some(({ failure }) => failure)) return op.transaction.write(insertBatch(batch));
  const ids = (await op.transaction.run(insertBatchForIds(batch))).map(({ id }) => id);
  const failed = await op.db
    .selectFrom("deliveries")
    .selectAll()
    .where(sql<boolean>`id = any(${ids}::bigint[])`)
    .where("state", "=", "failed")
    .orderBy("id")
    .execute();
  await deliveriesFailed.run(op, { page, failed });
}

export function expiryOf(op: Operation, page: Page): Date {
  const { giveUpAfter } = op.center.config.escalation;
  return after(op.now, page.priority === "routine" ? ROUTINE_LIFETIME_MS : giveUpAfter);
}

const stopPending = prepare((db, $: Slots<{ pageId: string; reason: string; personId?: string | undefined }>) =>
  db
    .updateTable("deliveries")
    .set({
      unwanted: true,
      reason: sql`case state when 'sent' then reason else ${$.reason} end`,
      state: sql`case state when 'queued' then 'cancelled' else state end`,
    })
    .where("pageId", "=", $.pageId)
    .where("state", "in", ["queued", "sending", "sent"])
    .where("unwanted", "=", false)
    .where("revises", "is", null)
    .$if($.personId !== undefined, (query) =>
      query.where("recipientKind", "=", "person").where("recipientId", "=", $.personId ?? ""),
    )
    .returning("channel"),
);

/** Stops what has not gone yet on a page, and what would go again or sound again, for one person or for everyone. */
export async function cancelPending(
  op: Operation,
  pageId: string,
  reason: string,
  personId?: string,
): Promise<void> {
  const stopping = stopPending({ pageId, reason, personId });
  if (![...op.channels.values()].some(({ repeats }) => repeats)) return op.transaction.write(stopping);
  const stopped = await op.transaction.run(stopping);
  if (stopped.some(({ channel }) => op.channels.get(channel)?.repeats))
    await setDeadline(op, STOP_REPEATS, pageId, op.now);
}

/** Queues a change to a message that has gone. `revises` is what its provider knows it by. */
export async function queueRevision(
  op: Operation,
  page: Page,
  message: Delivery,
  change: Pick<Delivery, "revises" | "note" | "rank">,
): Promise<void> {
  const { pageId, recipientKind, recipientId, recipientName, channel, address } = message;
  await op.db
    .insertInto("deliveries")
    .values({
      pageId,
      recipientKind,
      recipientId,
      recipientName,
      channel,
      address,
      ...change,
      state: "queued",
      segments: 0,
      createdAt: op.now,
      dueAt: op.now,
      expiresAt: expiryOf(op, page),
    })
    .execute();
  op.wake(channel);
}

export function deliveriesOf(op: Operation, pageId: string): Promise<Delivery[]> {
  return op.db
    .selectFrom("deliveries")
    .selectAll()
    .where("pageId", "=", pageId)
    .where("revises", "is", null)
    .orderBy("id")
    .execute();
}

/** Deliveries gathered by whom they are for, in the order that they were paged. */
export function byRecipient(deliveries: readonly Delivery[]): [Delivery, ...Delivery[]][] {
  const groups = new Map<string, [Delivery, ...Delivery[]]>();
  for (const delivery of deliveries) {
    const key = `${delivery.recipientKind}:${delivery.recipientId}`;
    const group = groups.get(key);
    if (group) group.push(delivery);
    else groups.set(key, [delivery]);
  }
  return [...groups.values()];
}

/** Writes how far each of these locked deliveries has got. */
export async function storeProgress(op: Operation, deliveries: readonly Delivery[]): Promise<void> {
  if (deliveries.length === 0) return;
  const column = <T>(value: (delivery: Delivery) => T): T[] => deliveries.map(value);
  await sql`
    update deliveries set state = next.state, reason = next.reason, doubts = next.doubts, refuted = next.refuted,
      provider = next.provider, provider_id = next.provider_id, barred = next.barred::text[],
      due_at = next.due_at, sent_at = next.sent_at, check_at = next.check_at
    from unnest(
      ${column((d) => d.id)}::bigint[], ${column((d) => d.state)}::text[], ${column((d) => d.reason)}::text[],
      ${column((d) => d.doubts)}::int[], ${column((d) => d.refuted)}::int[], ${column((d) => d.provider)}::text[],
      ${column((d) => d.providerId)}::text[], ${column((d) => `{${d.barred}}`)}::text[],
      ${column((d) => d.dueAt)}::timestamptz[], ${column((d) => d.sentAt)}::timestamptz[],
      ${column((d) => d.checkAt)}::timestamptz[]
    ) as next (id, state, reason, doubts, refuted, provider, provider_id, barred, due_at, sent_at, check_at)
    where deliveries.id = next.id and deliveries.id = any(${column((d) => d.id)}::bigint[])`.execute(op.db);
}
