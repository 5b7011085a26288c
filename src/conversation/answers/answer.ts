import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { oneLine } from "../../kernel/wording/plain.ts";
import { describePage } from "../../paging/pages.ts";
import { giveAnswer, isDecisive } from "../../paging/questions/answers.ts";
import type { Question } from "../../paging/questions/question.ts";
import { NotUnderstood, readingFor, Unsure, which, yesOrNo } from "../unsure.ts";
import { IDLE } from "../vocabulary/meanings.ts";
import { isUnknown, means } from "../vocabulary/terms.ts";
import type { Candidate } from "./choosing.ts";
import { addsAnything, isSettled, mayBeMisplaced, mayGoOnChoosing, meantBy } from "./choosing.ts";
import type { Words } from "./judging.ts";
import { readAnswer } from "./reading.ts";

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
  const { candidates, isEach } = meantBy(op, words, asked);
  const last = candidates.at(-1);
  if (limits.ifOpen && !candidates.some(({ isOpen }) => isOpen)) return undefined;
  if (!last || !(isEach || last.isOpen || addsAnything(last, words))) {
    if (words.commandAt === undefined && words.terms.some(isUnknown)) return undefined;
    throw nothingWaiting(words);
  }

  if (!candidates.every(isSettled)) return askAbout(candidates.findLast((one) => !isSettled(one)) ?? last, words);
  if (!isEach && candidates.length > 1)
    throw which(candidates.map((one) => readingFor(one, one.given.stance, noteOf(one, words))));
  if (mayGoOnChoosing(op, last, words, asked) || (!isEach && (await mayBeMisplaced(op, last, words, asked))))
    throw new Unsure(yesOrNo(last, noteOf(last, words)));

  const replies: string[] = [];
  for (const { given } of candidates) replies.push(await giveAnswer(op, given));
  const left = asked
    .filter(
      ({ isOpen, page, person }) => isOpen && page.priority !== "announcement" && person.id === last.person.id,
    )
    .flatMap(({ page }) => (candidates.some((one) => one.page === page) ? [] : [describePage(page)]));
  return [...replies, ...(left.length > 0 ? [`Still open: ${left.slice(-MOST_LISTED).join("; ")}`] : [])].join(
    "\n",
  );
}

/** For words that are neither a yes nor a no. "Thanks, ok" after an answer needs no question. */
function askAbout(candidate: Candidate, { text }: Words): string {
  const { page, question, stance, given } = candidate;
  if (page.closedAt && question.forfeits) {
    const state = stance === "yes" ? "is still accepted. If that is wrong, phone dispatch" : "has closed";
    throw new NotUnderstood(`Nothing changed: ${describePage(page)} ${state}.`);
  }
  if (given && isDecisive(stance)) return `Your answer to ${describePage(page)} stands.`;
  throw new Unsure(yesOrNo(candidate, given ? given.note : oneLine(text)));
}

/** An arrival or a resource is no note, and must not be lost while the writer is asked which page. */
function noteOf({ given }: Candidate, { text }: Words): string {
  return given?.note || (given?.arrivesAt || given?.resourceId ? oneLine(text) : "");
}

function nothingWaiting({ terms }: Words): Refusal {
  const what = means(terms[0], "accept") ? "no offer is open" : "no page is waiting for an answer";
  const message = `Nothing was recorded: ${what}. For an older one, add its code.`;
  const saysNoMore = terms.every((term) => means(term, "ack", ...IDLE));
  return saysNoMore ? new Refusal("not-found", message) : new NotUnderstood(message);
}
