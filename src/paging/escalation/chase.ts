import { phoneOf } from "../../center/phones.ts";
import { after, describeDuration } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { type Deadline, setDeadline } from "../../kernel/queue/deadlines.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { answersTo } from "../answers/answers.ts";
import { goesToLastStep, isAnswered, isDutyOfficer } from "../answers/rule.ts";
import { deliveriesFailed, pageAnswered } from "../events.ts";
import { renderText } from "../media.ts";
import { alertDispatch, type Notice, senderOf } from "../notices.ts";
import {
  ackOrUnable,
  describePage,
  extendPage,
  notYetPaged,
  type PageDraft,
  pageById,
  recipientsOf,
  type SentPage,
  sendPage,
} from "../pages.ts";
import { distinct, type Recipient, resolveAudience, toAddress } from "../recipients.ts";
import type { Answer, Page } from "../tables.ts";

const MOST_NAMED = 8;

/** Sends an urgent page that asks for an acknowledgement, and chases it until it has one. The chase counts from `since`. */
export async function sendChased(
  op: Operation,
  draft: Omit<PageDraft, "priority">,
  since = op.now,
): Promise<SentPage> {
  const sent = await sendPage(op, { choices: ackOrUnable, ...draft, priority: "urgent" });
  const { callAfter, pagingFailedAfter } = op.center.config.escalation;
  await setDeadline(op, callStep, sent.page.id, after(since, callAfter));
  await setDeadline(op, lastStep, sent.page.id, after(since, pagingFailedAfter));
  return sent;
}

export const callStep: Deadline = {
  kind: "page.call",
  async fire(op, pageId) {
    const page = await pageById(op, pageId);
    const answers = await answersTo(op, pageId);
    const tooOld = after(page.createdAt, op.center.config.escalation.giveUpAfter) <= op.now;
    if (page.closedAt || tooOld || isAnswered(page, answers)) return;
    const silent = (await awaited(op, page, answers)).filter(({ id }) => !answerOf(id, answers));
    await call(op, page, silent);
  },
};

/** Calls now, as well as when the call is due. */
export function callNow(op: Operation, page: Page): Promise<void> {
  return callStep.fire(op, page.id, undefined);
}

export const lastStep: Deadline = {
  kind: "page.raise",
  async fire(op, pageId) {
    const page = await pageById(op, pageId);
    const answers = await answersTo(op, pageId);
    if (page.closedAt || isAnswered(page, answers)) return;
    // A duty officer who was unable was raised on saying so.
    const missing = (await awaited(op, page, answers)).filter(
      ({ id, dutyOfficerOf }) => !(dutyOfficerOf && answerOf(id, answers)),
    );
    // The page looks younger than it is if the clock has since been set back.
    const waitedMs = ageOf(op, page) || op.center.config.escalation.pagingFailedAfter;
    if (missing.length > 0 || !page.escalatedAt) await raise(op, page, missing, answers, waitedMs);
  },
};

export const callWhenTextFails = deliveriesFailed.on(async (op, { page, failed }) => {
  const textless = failed.filter(
    ({ channel, recipientId }) => channel === "sms" && isDutyOfficer(page, recipientId),
  );
  if (page.priority !== "urgent" || page.closedAt || textless.length === 0) return;
  const answers = await answersTo(op, page.id);
  const officers = (await recipientsOf(op, page)).filter(
    ({ id }) => textless.some(({ recipientId }) => recipientId === id) && !answerOf(id, answers),
  );
  await call(op, page, officers);
});

export const raiseWhenUnable = pageAnswered.on(async (op, answered) => {
  if (!goesToLastStep(answered)) return;
  const { page, answer } = answered;
  const officer = (await recipientsOf(op, page)).filter(({ id }) => id === answer.personId);
  await raise(op, page, officer, [answer], ageOf(op, page));
});

/** Calls those who have a number, unless a call to them is already waiting to be placed. */
async function call(op: Operation, page: Page, people: readonly Recipient[]): Promise<void> {
  const waiting = await op.db
    .selectFrom("deliveries")
    .select("recipientId")
    .where((row) => row.and({ pageId: page.id, channel: "voice" }))
    .where("state", "in", ["queued", "sending"])
    .execute();
  const due = people.filter(({ id }) => !waiting.some(({ recipientId }) => recipientId === id));
  const calls = await extendPage(op, page, due, "voice");
  if (calls.length > 0)
    await log(op, "page.called", `Calling ${listed(calls.map((c) => c.recipient.name))}`, page.id);
}

/** The last step: the page goes to the units' backups, and dispatch and the paging-failed list are told. */
async function raise(
  op: Operation,
  page: Page,
  missing: readonly Recipient[],
  answers: readonly Answer[],
  waitedMs: number,
): Promise<void> {
  await op.db.updateTable("pages").set({ escalatedAt: op.now }).where("id", "=", page.id).execute();
  const people = missing.slice(0, MOST_NAMED).map(({ id, name }) => ({
    name,
    phone: phoneOf(op, id),
    unable: answerOf(id, answers)?.verdict === "unable",
    note: answerOf(id, answers)?.note ?? null,
  }));
  const backups = await pageBackups(op, page, missing);
  const notice: Notice = {
    title: `${people.length > 0 && people.every(({ unable }) => unable) ? "UNABLE" : "NO ANSWER"}: ${page.title}`,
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

/** Those whose acknowledgement would answer the page, and who have not given it. */
async function awaited(op: Operation, page: Page, answers: readonly Answer[]): Promise<Recipient[]> {
  return (await recipientsOf(op, page)).filter(
    ({ kind, id, dutyOfficerOf }) =>
      kind === "person" &&
      (dutyOfficerOf || page.dutyOfficers.length === 0) &&
      answerOf(id, answers)?.verdict !== "ack",
  );
}

function answerOf(id: string, answers: readonly Answer[]): Answer | undefined {
  return answers.find(({ personId }) => personId === id);
}

function ageOf(op: Operation, page: Page): number {
  return Math.max(0, op.now.getTime() - page.createdAt.getTime());
}
