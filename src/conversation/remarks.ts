import type { Operation } from "../kernel/operations/operation.ts";
import { Refusal } from "../kernel/operations/refusal.ts";
import { noneCalled } from "../kernel/wording/names.ts";
import { oneLine } from "../kernel/wording/plain.ts";
import type { Match } from "./grammar.ts";
import { isAsWritten, NotUnderstood, whether } from "./unsure.ts";
import type { Meaning } from "./vocabulary/meanings.ts";
import { IDLE, QUALIFYING } from "./vocabulary/meanings.ts";
import { means, termsOf } from "./vocabulary/terms.ts";

/** A command's words may have been only a remark, so its writer is asked whether to run it. Any message completes "Reply 1 to". */
export class MayBeRemark extends Error {}

/** For a command that has just changed something. "Release 642?" only asks, and "release 642 if 651 comes" makes a condition. */
export function requireUnhedged(op: Operation, { command, words, text }: Match): void {
  if (isAsWritten(op) || command.standsAlone || command.takesNote || command.hasFreeText) return;
  // What follows a semicolon is a note.
  const hedge = termsOf(words.split(/[;\n]/, 1)[0] ?? "").find(
    (term) => term.key === "?" || means(term, "proviso"),
  );
  if (hedge)
    throw whether(`run ${oneLine(`${command.name} ${words.slice(0, hedge.start)}`).toUpperCase()} now`, text);
}

/** The words that a sentence about a thing goes on with. */
const TELLING: readonly Meaning[] = [...QUALIFYING, "verb", "negation", "other", "over", "en-route", "on-scene"];

/**
 * Many commands are everyday words, and their free text may be anything. But known words must be accounted for,
 * and these make a sentence of it: "strike team just arrived", "recall not needed", "imt on standby".
 */
export function requirePlain(op: Operation, words: string, ...openings: readonly Meaning[]): void {
  const terms = termsOf(words);
  const isInDoubt = !isAsWritten(op) && terms.some((term) => means(term, "condition", "question"));
  if ((isInDoubt || means(terms.at(-1), "negation")) && !op.actor.hasConfirmed) throw new MayBeRemark();
  requireSoNow(op, words, ...TELLING, ...openings);
}

/** For a command that pages people. Unless a code or a mark sets them off, its words must begin to say what is needed. */
export function requireRequest(op: Operation, need: string, text: string): void {
  const isMarked = isAsWritten(op) || /\d{4}|[;:]/.test(text.slice(0, -need.length));
  const first = termsOf(need).find((term) => !means(term, ...IDLE));
  if (first && !isMarked && !means(first, "number", "size", "every", "need")) throw new MayBeRemark();
  requirePlain(op, need);
  // Teams are numbered: "task force 1 is on scene".
  if (first && means(first, "number")) requirePlain(op, need.slice(first.end), "returning", "arrival");
}

/** For the note after a command that is whole without it: "close out when you can" has closed nothing yet. */
export function requireSoNow(op: Operation, note: string, ...openings: readonly Meaning[]): void {
  const terms = termsOf(note).filter((term) => !means(term, "filler"));
  const isQualified = means(terms[0], ...QUALIFYING, ...openings) || means(terms.at(-1), "question");
  if (isQualified && !op.actor.hasConfirmed) throw new MayBeRemark();
}

/** For what takes effect at once, and so must not be given a time: "pl 4 tomorrow". `what` completes "Reply 1 to". */
export function requireNoTime(op: Operation, note: string, what: string): void {
  const first = termsOf(note).find((term) => !means(term, "filler"));
  if (means(first, "later", "arrival") && !isAsWritten(op)) throw new MayBeRemark(`${what} NOW`);
}

/** A misspelt name gets the nearest ones. A sentence in its place was meant for a person, so dispatch gets it. */
export function unknownName(opening: string, typed: string, known: readonly string[]): Refusal {
  return termsOf(typed).some((term) => means(term, ...TELLING, "question"))
    ? new NotUnderstood(noneCalled(opening, typed, []))
    : new Refusal("not-found", noneCalled(opening, typed, known));
}
