import { nextTimeOfDay, timeOfDay } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import { counted } from "../../kernel/wording/plain.ts";
import { byRecipient, deliveriesOf } from "../deliveries.ts";
import { isFollowedByDispatch, mailPagingFailed, type Notice, showInConsole, tellSender } from "../notices.ts";
import { describePage, pageById } from "../pages.ts";
import { answersTo } from "../questions/answers.ts";
import type { Page } from "../tables.ts";
import { describeMiss, type Miss } from "./misses.ts";

interface FailedPage {
  readonly page: Page;
  readonly misses: readonly Miss[];
}

/** The email that follows an urgent page or an announcement that missed someone. */
export const pagingFailedReport: Deadline = {
  kind: "paging-failed.report",
  async fire(op) {
    const failures = await takeFlagged(op, "now");
    const [first, ...others] = failures;
    if (!first) return;
    await mailPagingFailed(op, {
      title: `PAGING FAILED: ${others.length > 0 ? counted(failures.length, "page") : first.page.title}`,
      priority: "announcement",
      template: "paging-failed",
      variables: { pages: failures.map((failure) => forTemplate(op, failure)) },
    });
    for (const { page, misses } of failures) {
      const notice: Notice = {
        title: `Not reached: ${page.title}`,
        priority: "announcement",
        template: "not-reached",
        variables: { page: describePage(page), misses },
      };
      await tellSender(op, page, notice);
      if (!isFollowedByDispatch(op, page)) await showInConsole(op, notice);
    }
  },
};

/** Once a day, every other failure. */
export const pagingFailedDigest: Deadline = {
  kind: "paging-failed.digest",
  next: ({ center: { config, timeZone } }, since) => nextTimeOfDay(since, config.pagingFailed.digestAt, timeZone),
  async fire(op) {
    const failures = await takeFlagged(op, "digest");
    if (failures.length === 0) return;
    await mailPagingFailed(op, {
      title: `Paging digest: ${counted(failures.length, "message")} did not fully arrive`,
      template: "paging-digest",
      variables: { pages: failures.map((failure) => forTemplate(op, failure)) },
    });
  },
};

async function takeFlagged(op: Operation, report: "now" | "digest"): Promise<FailedPage[]> {
  const flagged = await op.db
    .updateTable("deliveries")
    .set({ report: "done" })
    .where("report", "=", report)
    .returning(["id", "pageId"])
    .execute();
  const ids = new Set(flagged.map(({ id }) => id));

  const failures: FailedPage[] = [];
  for (const pageId of new Set(flagged.sort((a, b) => a.id - b.id).map((delivery) => delivery.pageId))) {
    const answered = new Set((await answersTo(op, pageId)).map(({ personId }) => personId));
    const misses = byRecipient(await deliveriesOf(op, pageId))
      .filter((deliveries) => deliveries.some(({ id }) => ids.has(id)))
      .map((deliveries) => ({ ...describeMiss(op, deliveries), answered: answered.has(deliveries[0].recipientId) }))
      .filter(({ why }) => why);
    if (misses.length > 0) failures.push({ page: await pageById(op, pageId), misses });
  }
  return failures;
}

function forTemplate(op: Operation, { page, misses }: FailedPage): object {
  return {
    name: describePage(page),
    sender: page.senderName,
    sentAt: timeOfDay(page.createdAt, op.center.timeZone),
    text: page.content.texts.email,
    misses,
  };
}
