import { after, describeDuration } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import { setDeadline } from "../../kernel/queue/deadlines.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { deliveriesOf } from "../deliveries.ts";
import { deliveriesFailed, pageAnswered, textsSlowed } from "../events.ts";
import { renderText } from "../media.ts";
import type { PageDraft, SentPage } from "../pages.ts";
import { extendPage, pageById, sendPage } from "../pages.ts";
import type { Recipient } from "../recipients.ts";
import type { Delivery, Page } from "../tables.ts";
import { awaited, departedOfficers, stillAwaited } from "./awaited.ts";
import { choicesOf, questionOf } from "./question.ts";
import { raise } from "./raise.ts";
import { goesToLastStep, isAnswered, isDutyOfficer } from "./rule.ts";
import { answerOf, tallyOf } from "./tally.ts";

/** How long after a page each step of its chase comes. */
export interface Chase {
  readonly remindAfter?: number;
  readonly callAfter?: number;
  readonly dueAfter?: number;
}

/** The one way to ask people something. The page's kind says what. It is chased until it is settled or closed. */
export async function ask(op: Operation, draft: PageDraft, chase: Chase = {}, since = op.now): Promise<SentPage> {
  const sent = await sendPage(op, { choices: choicesOf(questionOf(op, draft)), ...draft });
  const steps = [
    [remindStep, chase.remindAfter],
    [callStep, chase.callAfter],
    [lastStep, chase.dueAfter],
  ] as const;
  for (const [step, ms] of steps) if (ms !== undefined) await setDeadline(op, step, sent.page.id, after(since, ms));
  return sent;
}

/** For an urgent page that has gone to someone new. A call that is due comes no later for it. */
export async function chaseAgain(op: Operation, page: Page, ifDue: "move" | "keep" = "move"): Promise<void> {
  const { callAfter, pagingFailedAfter } = op.center.config.escalation;
  await setDeadline(op, callStep, page.id, after(op.now, callAfter), "keep");
  await setDeadline(op, lastStep, page.id, after(op.now, pagingFailedAfter), ifDue);
}

/** Asks urgently, with the center's own times for the chase, which counts from `since`. */
export function sendChased(op: Operation, draft: Omit<PageDraft, "priority">, since = op.now): Promise<SentPage> {
  const { callAfter, pagingFailedAfter: dueAfter } = op.center.config.escalation;
  return ask(op, { ...draft, priority: "urgent" }, { callAfter, dueAfter }, since);
}

/** Sends it again, under a line that says how long is left. */
export const remindStep: Deadline = {
  kind: "page.remind",
  async fire(op, pageId) {
    const page = await pageById(op, pageId);
    const leftMs = await timeLeft(op, page);
    if (leftMs <= 0) return;
    const heading = renderText(
      op,
      { template: "offer-reminder", variables: { left: describeDuration(leftMs) } },
      "sms",
    );
    const sent = await extendPage(
      op,
      page,
      await stillAwaited(op, page),
      page.priority === "urgent" ? "every" : "one",
      heading,
    );
    if (sent.length > 0) await questionOf(op, page).chased?.(op, page, "reminded");
  },
};

export const callStep: Deadline = {
  kind: "page.call",
  async fire(op, pageId) {
    const page = await pageById(op, pageId);
    const isTooLate = questionOf(op, page).overdue
      ? (await timeLeft(op, page)) <= 0
      : (await sinceLastSent(op, page)) >= op.center.config.escalation.giveUpAfter;
    if (!isTooLate) await call(op, page, await stillAwaited(op, page));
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
    const tally = await tallyOf(op, page);
    const { overdue, awaits, commits } = questionOf(op, page);
    if (page.closedAt || (awaits ? (await awaits(op, page)).length === 0 : isAnswered(page, tally.answers))) return;
    if (overdue) return overdue(op, page);
    // Its tally has told that everyone has answered, and too few can come.
    if (commits && !tally.undecided.some(({ kind }) => kind === "person")) return;
    // A duty officer who was unable was raised on saying so.
    const missing = [...awaited(page, tally), ...(await departedOfficers(op, page, tally))].filter(
      (one) => !(one.dutyOfficerOf && answerOf(tally, one)?.verdict),
    );
    // The page looks younger than it is if the clock has since been set back.
    const waitedMs = ageOf(op, page) || op.center.config.escalation.pagingFailedAfter;
    if (missing.length > 0 || !page.escalatedAt) await raise(op, page, missing, tally, waitedMs);
  },
};

export const callWhenTextFails = deliveriesFailed.on((op, { page, failed }) => callOfficers(op, page, failed));

/** Once only: a text that stays slow is found so again and again. */
export const callWhenTextIsSlow = textsSlowed.on(async (op, { page, slowed }) => {
  const calls = (await deliveriesOf(op, page.id)).filter(({ channel }) => channel === "voice");
  await callOfficers(
    op,
    page,
    slowed.filter((text) => !calls.some(({ recipientId, id }) => recipientId === text.recipientId && id > text.id)),
  );
});

async function callOfficers(op: Operation, page: Page, missed: readonly Delivery[]): Promise<void> {
  const textless = missed.filter(
    ({ channel, recipientId }) => channel === "sms" && isDutyOfficer(page, recipientId),
  );
  if (page.priority !== "urgent" || textless.length === 0) return;
  const officers = await stillAwaited(op, page);
  await call(
    op,
    page,
    officers.filter(({ id }) => textless.some(({ recipientId }) => recipientId === id)),
  );
}

export const raiseWhenUnable = pageAnswered.on(async (op, answered) => {
  if (!goesToLastStep(answered)) return;
  const { page, answer } = answered;
  const tally = await tallyOf(op, page);
  await raise(
    op,
    page,
    tally.paged.filter(({ id }) => id === answer.personId),
    tally,
    ageOf(op, page),
  );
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
  if (calls.length === 0) return;
  await questionOf(op, page).chased?.(op, page, "called");
  await log(op, "page.called", `Calling ${listed(calls.map((c) => c.recipient.name))}`, page.id);
}

async function timeLeft(op: Operation, { id: key }: Page): Promise<number> {
  const due = await op.db
    .selectFrom("deadlines")
    .select("dueAt")
    .where((row) => row.and({ kind: lastStep.kind, key }))
    .executeTakeFirst();
  return due ? due.dueAt.getTime() - op.now.getTime() : 0;
}

async function sinceLastSent(op: Operation, page: Page): Promise<number> {
  const sentAt = (await deliveriesOf(op, page.id)).findLast(({ channel }) => channel !== "voice")?.createdAt;
  return op.now.getTime() - (sentAt ?? page.createdAt).getTime();
}

function ageOf(op: Operation, page: Page): number {
  return Math.max(0, op.now.getTime() - page.createdAt.getTime());
}
