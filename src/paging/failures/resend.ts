import { after, DAY, MINUTE } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { type Deadline, setDeadline } from "../../kernel/queue/deadlines.ts";
import { deliveriesOf, expiryOf } from "../deliveries.ts";
import { pageById } from "../pages.ts";
import { type Page, wasSent } from "../tables.ts";

const RESEND_EVERY_MS = MINUTE;

/** For an alert that has tried every way to dispatch, and has not gone. */
export function resendLater(op: Operation, page: Page): Promise<void> {
  return setDeadline(op, resendAlert, page.id, after(op.now, RESEND_EVERY_MS), "keep");
}

/**
 * While every provider refuses, the news of a page's failure fails with it, and nothing is left to report that. So
 * it is sent again, for up to a day. Once other messages are getting out, the fault is its own, and this try is its last.
 */
export const resendAlert: Deadline = {
  kind: "notice.resend",
  async fire(op, pageId) {
    const page = await pageById(op, pageId);
    const deliveries = await deliveriesOf(op, pageId);
    if (page.closedAt || page.createdAt < after(op.now, -DAY) || deliveries.some(wasSent)) return;
    const again = await op.db
      .updateTable("deliveries")
      .set({ state: "queued", provider: null, barred: [], dueAt: op.now, expiresAt: expiryOf(op, page) })
      .where((row) => row.and({ pageId, state: "failed" }))
      .where("attempts", ">", 0)
      .returning("channel")
      .execute();
    for (const { channel } of again) op.wake(channel);

    const isStillTrying = deliveries.some(({ state }) => state === "queued" || state === "sending");
    if (isStillTrying || !(await hasAnyGoneSince(op, deliveries.at(-1)?.id ?? 0))) await resendLater(op, page);
  },
};

async function hasAnyGoneSince({ db }: Operation, deliveryId: number): Promise<boolean> {
  const gone = await db
    .selectFrom("deliveries")
    .select("id")
    .where("id", ">", deliveryId)
    .where("channel", "<>", "webhook")
    .where("state", "in", ["sent", "delivered"])
    .limit(1)
    .executeTakeFirst();
  return gone !== undefined;
}
