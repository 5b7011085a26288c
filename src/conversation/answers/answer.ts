import { after, MINUTE } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { oneLine } from "../../kernel/wording/plain.ts";
import { describePage } from "../../paging/pages.ts";
import { giveAnswer, isDecisive } from "../../paging/questions/answers.ts";
import type { Asked } from "../../paging/questions/open.ts";
import { mostPressing, preferring } from "../../paging/questions/open.ts";
import type { Given, Question } from "../../paging/questions/question.ts";
import type { Stance } from "../../paging/tables.ts";
import { commandFor, NotUnderstood, Unsure, which, yesOrNo } from "../unsure.ts";
import { IDLE } from "../vocabulary/meanings.ts";
import { isUnknown, means } from "../vocabulary/terms.ts";
import type { Words } from "./judging.ts";
import { judge } from "./judging.ts";
import { readAnswer, usesCommandOf } from "./reading.ts";
import { isSubject } from "./roles.ts";

/** For this long after a question has closed on someone, a yes without a code may have been meant for it. */
const JUST_CLOSED_MS = 5 * MINUTE;
const MOST_LISTED = 5;

interface Limits {
  /** The text came after this question's own command, and so is about no other. */
  readonly only?: Question | undefined;
  /** It may be something else altogether, so it changes no earlier answer. */
  readonly ifOpen?: boolean;
}

/** Takes a text as an answer to what its writer has been asked. Gives nothing if no word of it answers anything. */
export async function answer(op: Operation, typed: string, limits: Limits = {}): Promise<string | undefined> {
  const { words, asked } = await readAnswer(op, typed, limits.only);
  if (!words) return undefined;
  const { text, terms, codes } = words;
  const open = asked.filter(({ isOpen }) => isOpen);
  const byCode = asked.filter(({ page }) => codes.some(({ key }) => Number(key) === page.code));
  const pool = byCode.length > 0 ? byCode : meantWithoutCode(op, words, asked);
  if (limits.ifOpen && !pool.some(({ isOpen }) => isOpen)) return undefined;

  const readings = new Map(pool.map((one) => [one, judge(op, words, one)]));
  const stanceTo = (one: Asked): Stance => readings.get(one)?.stance ?? "unread";
  const settles = (one: Asked): boolean =>
    isDecisive(stanceTo(one)) || (stanceTo(one) === "heard" && one.question.isNews === true);
  const isEvery = byCode.length > 0 || terms.some((term) => means(term, "every"));
  const fitting = preferring(pool, (one) => readings.get(one) !== undefined);
  const pressing = mostPressing(op, fitting);
  // A yes that commits someone must not be given to the wrong one of two such questions.
  const rivals = fitting.filter(
    (one) => pressing.includes(one) || (one.question.commits && pressing.every(({ question }) => question.commits)),
  );
  const meant = isEvery ? pool : preferring(rivals, settles);

  const unsettled = meant.findLast((one) => !settles(one));
  const last = meant.at(-1);
  if (!last || (!isEvery && !last.isOpen && !mayChange(last, readings.get(last), words))) {
    if (words.commandAt === undefined && terms.some(isUnknown)) return undefined;
    throw nothingWaiting(words);
  }
  if (unsettled) {
    if (unsettled.page.closedAt && unsettled.question.forfeits)
      throw new NotUnderstood(`Nothing changed: ${describePage(unsettled.page)} has closed.`);
    const isBareCopy = stanceTo(unsettled) === "heard";
    if (isBareCopy && isDecisive(unsettled.stance)) return `Your answer to ${describePage(unsettled.page)} stands.`;
    throw new Unsure(yesOrNo(unsettled, isBareCopy ? "" : oneLine(text)));
  }
  if (!isEvery && meant.length > 1)
    throw which(
      meant.map((one) => ({
        page: one.page,
        label: "",
        commands: [commandFor(one, stanceTo(one), noteOf(words, readings.get(one)))],
      })),
    );
  if (!isEvery && needsConfirming(op, last, stanceTo(last), words, asked))
    throw new Unsure(yesOrNo(last, noteOf(words, readings.get(last))));

  const replies: string[] = [];
  for (const given of meant.flatMap((one) => readings.get(one) ?? [])) replies.push(await giveAnswer(op, given));
  const left = open.filter(
    (one) => !meant.includes(one) && one.page.priority !== "announcement" && one.person.id === last.person.id,
  );
  if (left.length > 0)
    replies.push(
      `Still open: ${left
        .slice(-MOST_LISTED)
        .map(({ page }) => describePage(page))
        .join("; ")}`,
    );
  return replies.join("\n");
}

/** Those that it names, or whose own command it uses; and of them the open ones, or else the latest. */
function meantWithoutCode(op: Operation, words: Words, asked: readonly Asked[]): Asked[] {
  const recent = asked.filter(({ isRecent, page, question }) => isRecent && (question.commits || !page.closedAt));
  const subjects = words.terms.filter((term) => means(term, "subject"));
  const named = preferring(recent, (one) => subjects.every((term) => isSubject(term, one)));
  const word = words.terms[words.commandAt ?? -1];
  // ACK is also what people say to a recall, so it passes over no open question for an answered one.
  const own = preferring(
    named,
    (one) => usesCommandOf(one.question, word) && (one.isOpen || one.question.forfeits === true),
  );
  const open = own.filter(({ isOpen }) => isOpen);
  return open.length > 0 ? open : mostPressing(op, own).slice(-1);
}

/** With nothing open, words may still add to the latest answer, or take it back. */
function mayChange({ question, stance }: Asked, given: Given | undefined, { terms }: Words): boolean {
  if (given) return question.commits === true || given.stance !== stance || given.note !== "";
  return terms.some(
    (term) =>
      means(term, ...question[stance === "yes" ? "no" : "yes"].means) &&
      !means(term, "ack", "no", "negation", "to"),
  );
}

function needsConfirming(
  op: Operation,
  meant: Asked,
  stance: Stance,
  words: Words,
  asked: readonly Asked[],
): boolean {
  const { question, page } = meant;
  const isOnlyYesOrNo = words.terms.every((term) => means(term, "yes", "no", ...IDLE));
  if (isDecisive(meant.stance) && meant.stance !== stance && !page.closedAt)
    return !question.commits || isOnlyYesOrNo;
  if (!meant.isOpen || !question.commits || op.actor.replyingTo) return false;
  const subjects = words.terms.filter((term) => means(term, "subject"));
  return asked.some((other) => {
    if (other === meant || other.question !== question || !other.page.closedAt) return false;
    if (subjects.length > 0) return subjects.every((term) => isSubject(term, other));
    return other.page.closedAt > after(op.now, -JUST_CLOSED_MS) && !isDecisive(other.stance);
  });
}

/** An arrival or a resource is no note, and must not be lost while the writer is asked which page. */
function noteOf({ text }: Words, given: Given | undefined): string {
  return given?.note || (given?.arrivesAt || given?.resourceId ? oneLine(text) : "");
}

function nothingWaiting({ terms }: Words): Refusal {
  const what = means(terms[0], "accept") ? "no offer is open" : "no page is waiting for an answer";
  const message = `Nothing was recorded: ${what}. For an older one, add its code.`;
  const saysNoMore = terms.every((term) => means(term, "ack", ...IDLE));
  return saysNoMore ? new Refusal("not-found", message) : new NotUnderstood(message);
}
