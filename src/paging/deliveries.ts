import { sql } from "kysely";
import { after, HOUR, SECOND } from "../kernel/clock.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { setDeadline } from "../kernel/queue/deadlines.ts";
import { countSegments } from "../kernel/wording/gsm.ts";
import { deliveriesFailed } from "./events.ts";
import type { PlannedDelivery } from "./plan.ts";
import { type Delivery, isPressing, type Page, RANK } from "./tables.ts";

const ROUTINE_LIFETIME_MS = 10 * HOUR;

/** See sending/receipt-check.ts, which itself pages and so cannot be imported here. */
export const RECEIPT_CHECK = { kind: "texts.check-receipts" };
export const FIRST_CHECK_AFTER_MS = 30 * SECOND;

/** A second text waits no longer than this for the first ones, however they fare. */
const FOLLOWS_WITHIN_MS = 15 * SECOND;

/** Stores deliveries, in the order given, and wakes their lanes. `note` is a line to put above the page. */
export async function queueDeliveries(
  op: Operation,
  page: Page,
  planned: readonly PlannedDelivery[],
  { note, follows }: { note?: string | undefined; follows?: string | undefined } = {},
): Promise<void> {
  const column = <T>(value: (delivery: PlannedDelivery) => T): T[] => planned.map(value);
  const rankOf = ({ recipient }: PlannedDelivery): number =>
    page.priority === "urgent" && recipient.dutyOfficerOf ? RANK.dutyOfficer : RANK[page.priority];
  const segments = planned.some(({ channel }) => channel === "sms") ? countSegments(page.content.texts.sms) : 0;

  const checkAt = segments > 0 && isPressing(page) ? after(op.now, FIRST_CHECK_AFTER_MS) : null;
  if (checkAt) await setDeadline(op, RECEIPT_CHECK, "", checkAt, "keep");

  // One array per column keeps this a single small statement, however many recipients there are.
  const { rows } = await sql<Delivery>`
    insert into deliveries (recipient_kind, recipient_id, recipient_name, channel, address, rank, reason,
                            state, page_id, segments, note, follows, created_at, due_at, expires_at, check_at)
    select *, case when reason is null then 'queued' else 'failed' end,
           ${page.id}, ${segments}, ${note ?? null}, ${follows ?? null}::uuid,
      ${op.now}, ${after(op.now, follows ? FOLLOWS_WITHIN_MS : 0)}, ${expiryOf(op, page)},
           case channel when 'sms' then ${checkAt}::timestamptz end
    from unnest(
      ${column((d) => d.recipient.kind)}::text[], ${column((d) => d.recipient.id)}::text[],
      ${column((d) => d.recipient.name)}::text[], ${column((d) => d.channel)}::text[],
      ${column((d) => d.address)}::text[], ${column(rankOf)}::smallint[],
      ${column((d) => d.failure ?? null)}::text[]
    ) as planned (kind, id, name, channel, address, rank, reason)
    ${planned.some(({ failure }) => failure) ? sql`returning *` : sql``}`.execute(op.db);

  for (const { channel, failure } of planned)
    if (!failure && !follows) op.wake(channel, page.priority === "urgent");
  const failed = rows.filter(({ state }) => state === "failed");
  if (failed.length > 0) await deliveriesFailed.run(op, { page, failed });
}

export function expiryOf(op: Operation, page: Page): Date {
  const { giveUpAfter } = op.center.config.escalation;
  return after(op.now, page.priority === "routine" ? ROUTINE_LIFETIME_MS : giveUpAfter);
}

/** Stops what has not gone yet on a page, for one person or for everyone. */
export async function cancelPending(
  op: Operation,
  pageId: string,
  reason: string,
  personId?: string,
): Promise<void> {
  await op.db
    .updateTable("deliveries")
    .set({ unwanted: true, reason, state: sql`case state when 'queued' then 'cancelled' else state end` })
    .where("pageId", "=", pageId)
    .where("state", "in", ["queued", "sending"])
    .where("revises", "is", null)
    .$if(personId !== undefined, (query) =>
      query.where("recipientKind", "=", "person").where("recipientId", "=", personId ?? ""),
    )
    .execute();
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
