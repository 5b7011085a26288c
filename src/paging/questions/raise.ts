import { phoneOf } from "../../center/phones.ts";
import { describeDuration } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { renderText } from "../media.ts";
import type { Notice } from "../notices.ts";
import { alertDispatch, senderOf } from "../notices.ts";
import { describePage, extendPage, notYetPaged, pageById } from "../pages.ts";
import type { Recipient } from "../recipients.ts";
import { distinct, resolveAudience, toAddress } from "../recipients.ts";
import type { Page } from "../tables.ts";
import type { Tally } from "./tally.ts";
import { answerOf, describeReply } from "./tally.ts";

const MOST_NAMED = 8;

/** The last step: the page goes to the units' backups, and dispatch and the paging-failed list are told. */
export async function raise(
  op: Operation,
  page: Page,
  missing: readonly Recipient[],
  tally: Tally,
  waitedMs: number,
): Promise<void> {
  await op.db.updateTable("pages").set({ escalatedAt: op.now }).where("id", "=", page.id).execute();
  const people = missing.slice(0, MOST_NAMED).map(({ id, name }) => ({
    name,
    phone: phoneOf(op, id),
    unable: answerOf(tally, { id })?.verdict === "unable",
    note: answerOf(tally, { id })?.note ?? null,
    replied: describeReply(answerOf(tally, { id })),
  }));
  const backups = await pageBackups(op, page, missing);
  const notice: Notice = {
    title: `${people.length > 0 && people.every(({ unable }) => unable) ? "UNABLE" : people.some(({ replied }) => replied) ? "NOT TAKEN" : "NO ANSWER"}: ${page.title}`,
    template: "unanswered",
    variables: {
      page: describePage(page),
      text: page.content.texts.email,
      waited: describeDuration(waitedMs),
      people,
      others: missing.length - people.length,
      backups: listed(backups.map(({ name }) => name)),
    },
  };
  await log(op, "page.raised", notice.title, page.id);
  await alertDispatch(op, notice, [...senderOf(op, page), ...op.center.config.pagingFailed.emails.map(toAddress)]);
}

async function pageBackups(op: Operation, page: Page, missing: readonly Recipient[]): Promise<Recipient[]> {
  const officers = missing.filter(({ dutyOfficerOf }) => dutyOfficerOf);
  const audience = officers.flatMap(({ dutyOfficerOf }) => op.center.unit(dutyOfficerOf)?.backup ?? []);
  const backups = distinct(await resolveAudience(op, audience)).filter(
    ({ id }) => !officers.some((o) => o.id === id),
  );
  const variables = { officers: listed(officers.map(({ name }) => name)) };
  const heading = renderText(op, { template: "backup", variables }, "sms", page.code);
  if (page.kind === "correction" && page.about) {
    // A correction means nothing to someone who never had the page.
    const original = await pageById(op, page.about);
    await extendPage(op, original, await notYetPaged(op, original, backups), "every", heading);
  }
  await extendPage(op, page, backups, "every", heading);
  return backups;
}
