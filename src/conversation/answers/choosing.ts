import { after, MINUTE } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { isDecisive } from "../../paging/questions/answers.ts";
import type { Asked } from "../../paging/questions/open.ts";
import { mostPressing, preferring } from "../../paging/questions/open.ts";
import type { Given } from "../../paging/questions/question.ts";
import { ACKNOWLEDGEMENT } from "../../paging/questions/question.ts";
import { latestMessage } from "../tables.ts";
import { IDLE } from "../vocabulary/meanings.ts";
import type { Term } from "../vocabulary/terms.ts";
import { means } from "../vocabulary/terms.ts";
import type { Words } from "./judging.ts";
import { judge } from "./judging.ts";
import { usesCommandOf } from "./reading.ts";
import { isSubject } from "./subjects.ts";

/** For this long after a question has closed or been answered, a short text may still be about it. */
const JUST_NOW_MS = 5 * MINUTE;

/** A question that a text may be about, and what the text says to it if it can be read at all. */
export interface Candidate extends Asked {
  readonly given: Given | undefined;
}

export interface Meant {
  readonly candidates: readonly Candidate[];
  /** The text is about each of them, by their codes or by "both". Otherwise it is about only one. */
  readonly isEach: boolean;
}

/** The questions that a text is about. */
export function meantBy(op: Operation, words: Words, asked: readonly Asked[]): Meant {
  const byCode = asked.filter(({ page }) => words.codes.some(({ key }) => Number(key) === page.code));
  const pool = byCode.length > 0 ? byCode : meantWithoutCode(op, words, asked);
  const candidates = pool.map((one) => ({ ...one, given: judge(op, words, one) }));
  if (byCode.length > 0 || words.terms.some((term) => means(term, "every"))) return { candidates, isEach: true };

  const fitting = preferring(candidates, ({ given }) => given !== undefined);
  const pressing = mostPressing(op, fitting);
  // A yes that commits someone must not be given to the wrong one of two such questions.
  const mustBeSure = pressing.every(({ question }) => question.commits);
  const rivals = fitting.filter(
    (one) =>
      pressing.includes(one) ||
      (mustBeSure && one.question.commits) ||
      pressing.every((other) => hides(one, other)),
  );
  // "Copy" is a natural thing to say to the latest page, even where it is not enough. It answers no earlier one then.
  const latest = rivals.at(-1);
  return {
    candidates: latest?.given && !isSettled(latest) ? [latest] : preferring(rivals, isSettled),
    isEach: false,
  };
}

/** An urgent page comes first while it is on their screen. One that is older, or never came, may not have been seen. */
function hides(later: Asked, urgent: Asked): boolean {
  return urgent.page.priority === "urgent" && later.page.priority !== "urgent" && cameWellAfter(later, urgent);
}

function cameWellAfter({ page, isOpen, reachedAt }: Asked, earlier: Asked): boolean {
  if (!isOpen || !reachedAt || page.about === earlier.page.id) return false;
  return reachedAt > after(earlier.reachedAt ?? new Date(0), JUST_NOW_MS);
}

export function isSettled(candidate: Candidate): candidate is Candidate & { given: Given } {
  return (
    isDecisive(candidate.given?.stance) || (candidate.given !== undefined && candidate.question.isNews === true)
  );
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
export function addsAnything({ question, stance, given }: Candidate, { terms }: Words): boolean {
  if (given) return question.commits === true || given.stance !== stance || given.note !== "";
  const opposite = question[stance === "yes" ? "no" : "yes"].means;
  // "No" and "can't" begin many a remark about a fire.
  const isWeak = (term: Term): boolean =>
    means(term, "ack", "to") || (!question.commits && means(term, "no", "negation"));
  return terms.some(
    (term) =>
      means(term, "retraction") || (means(term, ...opposite) && !isWeak(term)) || (question.commits && term.times),
  );
}

/** Clear words may still have been meant for something else, if they give no code. They are then asked about. */
export async function mayBeMisplaced(
  op: Operation,
  meant: Candidate,
  words: Words,
  asked: readonly Asked[],
): Promise<boolean> {
  const { question, page, stance, given } = meant;
  const isBare = words.terms.every((term) => means(term, "yes", "no", "number", ...IDLE)) && !given?.arrivesAt;
  const isReversal = isDecisive(stance) && stance !== given?.stance && !page.closedAt;
  if (isReversal && (isBare || !question.commits)) return true;
  if (mayBeForLater(op, meant, words, asked) || mayRepeat(op, meant, words, asked)) return true;
  // A dispatcher who has written back may have asked them something.
  return mayBeLate(op, meant, words, asked) || (isBare && Boolean((await latestMessage(op))?.answer));
}

/** After "which page?", a second digit or code is more likely the same answer for the other page than its opposite. */
export function mayGoOnChoosing(
  op: Operation,
  { page, given }: Candidate,
  { terms }: Words,
  asked: readonly Asked[],
): boolean {
  if (terms.length > 1 || !means(terms[0], "number", "code")) return false;
  const since = new Date(Math.max(page.createdAt.getTime(), op.now.getTime() - JUST_NOW_MS));
  return asked.some(
    (other) =>
      other.page !== page &&
      isDecisive(other.stance) &&
      other.stance !== given?.stance &&
      Number(other.answeredAt) >= +since,
  );
}

/** Words that any plain page takes, such as "omw", may be a loose answer to a later question that does not. */
function mayBeForLater(op: Operation, meant: Candidate, { terms }: Words, asked: readonly Asked[]): boolean {
  if (meant.page.priority === "urgent" || meant.question !== ACKNOWLEDGEMENT || op.actor.replyingTo) return false;
  return !terms.some((term) => means(term, "subject")) && asked.some((later) => cameWellAfter(later, meant));
}

/** A page that never came is not the likeliest thing to be answered, just after another was. */
function mayRepeat(op: Operation, meant: Candidate, { terms }: Words, asked: readonly Asked[]): boolean {
  if (!meant.isOpen || meant.reachedAt || terms.some((term) => means(term, "subject"))) return false;
  return asked.some(({ stance, answeredAt }) => isDecisive(stance) && Number(answeredAt) > +op.now - JUST_NOW_MS);
}

/** Whether the words fit a question that has closed just as well, so that they may have been meant for that. */
function mayBeLate(op: Operation, meant: Candidate, { terms }: Words, asked: readonly Asked[]): boolean {
  if (!meant.isOpen || !meant.question.commits || op.actor.replyingTo) return false;
  const subjects = terms.filter((term) => means(term, "subject"));
  return asked.some((other) => {
    if (other.question !== meant.question || !other.page.closedAt) return false;
    if (subjects.length > 0) return subjects.every((term) => isSubject(term, other));
    return other.page.closedAt > after(op.now, -JUST_NOW_MS) && !isDecisive(other.stance);
  });
}
