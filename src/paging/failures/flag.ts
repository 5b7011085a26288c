import { TRAITS } from "../../kernel/channels.ts";
import { after, MINUTE, SECOND } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { setDeadline } from "../../kernel/queue/deadlines.ts";
import { deliveriesFailed } from "../events.ts";
import { byPage } from "../pages.ts";
import { type Delivery, isPressing, type Page, wasSent } from "../tables.ts";
import { pagingFailedReport } from "./report.ts";

/** Failures this close together share one email. */
const GATHER_MS = 3 * SECOND;
/** A page that is still being retried after this long is reported without waiting for it to fail. */
export const STUCK_AFTER_MS = MINUTE;

/** Decides whether each failure is reported at once or in the daily digest. */
export const flagFailures = deliveriesFailed.on(async (op, { page, failed }) => {
  const missed = await missesAmong(op, page, failed, ({ state }) => state === "failed");
  await flag(op, missed, "now");
  await flag(
    op,
    failed.filter((delivery) => !missed.includes(delivery)),
    "digest",
  );
  const lines = failed.map((d) => `${d.recipientName}, by ${TRAITS[d.channel].word}: ${d.reason}`);
  await log(op, "delivery.failed", lines.join("\n"), page.id);
});

export async function flagStuck(op: Operation, retried: readonly Delivery[]): Promise<void> {
  const stuck = retried.filter(({ createdAt, report }) => !report && after(createdAt, STUCK_AFTER_MS) <= op.now);
  for (const [page, own] of await byPage(op, stuck))
    await flag(op, await missesAmong(op, page, own, (delivery) => !wasSent(delivery)), "now");
}

/**
 * A text that did not go is a miss, and so is any delivery when nothing else to that recipient went. Someone is
 * reported once for a page: not again for its call, its reminder or an update to it.
 */
async function missesAmong(
  op: Operation,
  page: Page,
  deliveries: readonly Delivery[],
  didNotGo: (delivery: Pick<Delivery, "state" | "reason">) => boolean,
): Promise<Delivery[]> {
  if (!isPressing(page)) return [];
  const all = await op.db
    .selectFrom("deliveries")
    .select(["pageId", "recipientId", "channel", "state", "reason", "report"])
    .where("pageId", "in", page.about && page.code === null ? [page.id, page.about] : [page.id])
    .execute();
  const idsOf = (some: typeof all): Set<string> => new Set(some.map(({ recipientId }) => recipientId));
  const reachable = idsOf(all.filter((one) => one.pageId === page.id && !didNotGo(one)));
  const reported = idsOf(
    all.filter((one) => one.channel === "sms" && (one.report === "done" || (one.pageId !== page.id && one.report))),
  );
  return deliveries.filter(
    ({ channel, recipientId }) => !reported.has(recipientId) && (channel === "sms" || !reachable.has(recipientId)),
  );
}

async function flag(op: Operation, deliveries: readonly Delivery[], report: "now" | "digest"): Promise<void> {
  if (deliveries.length === 0) return;
  await op.db
    .updateTable("deliveries")
    .set({ report })
    .where(
      "id",
      "in",
      deliveries.map(({ id }) => id),
    )
    .execute();
  if (report === "now") await setDeadline(op, pagingFailedReport, "", after(op.now, GATHER_MS), "keep");
}
