import { after, HOUR } from "../kernel/clock.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { Refusal } from "../kernel/operations/refusal.ts";
import { noneCalled } from "../kernel/wording/names.ts";
import { oneLine } from "../kernel/wording/plain.ts";
import type { Match } from "./grammar.ts";
import { isAsWritten, NotUnderstood, whether } from "./unsure.ts";
import type { Meaning } from "./vocabulary/meanings.ts";
import { IDLE, QUALIFYING } from "./vocabulary/meanings.ts";
import { momentOf } from "./vocabulary/quantities.ts";
import { means, type Term, termsOf } from "./vocabulary/terms.ts";

/**
 * A command's words may have been only a remark, so its writer is asked whether to run it.
 * Its message, the `what` of each check here, completes "Reply 1 to".
 */
export class MayBeRemark extends Error {}

/** "Release 642, thanks" names one engine. */
export function withoutThanks(op: Operation, match: Match): Match {
  if (keepsItsWords(op, match)) return match;
  const terms = termsOf(match.words);
  const end = terms.findLastIndex((term) => !means(term, "thanks") && !/^(?:please|pls|plz)$/.test(term.key));
  const thanks = terms[end + 1];
  if (!thanks || match.words.includes("?")) return match;
  const cut = (text: string): string => text.slice(0, thanks.start - match.words.length).replace(/[\s,;.!-]+$/, "");
  return { ...match, words: cut(match.words), text: cut(match.text) };
}

function keepsItsWords(op: Operation, { command }: Match): boolean {
  return isAsWritten(op) || Boolean(command.standsAlone || command.takesNote || command.hasFreeText);
}

/** For a command that has just changed something. "Release 642?" only asks, and "release 642 if 651 comes" makes a condition. */
export function requireUnhedged(op: Operation, match: Match): void {
  if (keepsItsWords(op, match)) return;
  const { command, words, text } = match;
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
export function requirePlain(op: Operation, words: string, what: string, ...openings: readonly Meaning[]): void {
  const terms = termsOf(words);
  const isInDoubt = !isAsWritten(op) && terms.some((term) => means(term, "condition", "question"));
  if ((isInDoubt || means(terms.at(-1), "negation")) && !op.actor.hasConfirmed) throw new MayBeRemark(what);
  requireSoNow(op, words, what, ...TELLING, ...openings);
  if (soundsCalledOff(op, words)) throw new MayBeRemark(what);
}

/** For a command that pages people. Unless a code or a mark sets them off, its words must begin to say what is needed. */
export function requireRequest(op: Operation, need: string, text: string, what: string): void {
  const isMarked = isAsWritten(op) || /\d{4}|[;:]/.test(text.slice(0, -need.length));
  const first = termsOf(need).find((term) => !means(term, ...IDLE));
  if (first && !isMarked && !means(first, "number", "size", "every", "need")) throw new MayBeRemark(what);
  requirePlain(op, need, what);
  // Teams are numbered: "task force 1 is on scene".
  if (first && means(first, "number")) requirePlain(op, need.slice(first.end), what, "returning", "arrival");
}

/** "2 engines cancelled" asks for none. Only the first clause counts: "2 engines, the tanker was cancelled" does. */
export function soundsCalledOff(op: Operation, words: string): boolean {
  const terms = termsOf(words);
  const end = terms.findIndex(({ gap }, at) => at > 0 && gap !== "");
  return !isAsWritten(op) && terms.slice(0, end < 0 ? undefined : end).some((term) => means(term, "called-off"));
}

/** For the note after a command that is whole without it: "close out when you can" has closed nothing yet. */
export function requireSoNow(op: Operation, note: string, what: string, ...openings: readonly Meaning[]): void {
  const terms = termsOfNote(op, note);
  const isQualified = means(terms[0], ...QUALIFYING, ...openings) || means(terms.at(-1), "question");
  if (isQualified && !op.actor.hasConfirmed) throw new MayBeRemark(what);
}

/**
 * For what is recorded as so from now on. Its note must not put it off or leave it open, as in "pl 4 tomorrow" and
 * "recall filled, keep trying", nor hold a word that is `contrary` to it.
 */
export function requireSettled(op: Operation, note: string, what: string, ...contrary: readonly Meaning[]): void {
  const terms = termsOfNote(op, note).filter((term) => !means(term, "verb"));
  const isOpen =
    means(terms[0], "later", "arrival", "condition", "foreseen") ||
    terms.some((term) => means(term, "unsettled", "ongoing", ...contrary));
  if (isOpen && !isAsWritten(op)) throw new MayBeRemark(what);
}

/** A time of day that is further off than this has just gone by, and says when the thing was done. */
const LONGEST_AHEAD_MS = 20 * HOUR;

function termsOfNote(op: Operation, note: string): Term[] {
  const isPast = (term: Term): boolean =>
    !means(term, "until") && (momentOf({ ...term, ms: undefined }, op) ?? op.now) > after(op.now, LONGEST_AHEAD_MS);
  return termsOf(note).filter((term) => !means(term, "filler") && !isPast(term));
}

/** A misspelt name gets the nearest ones. A sentence in its place was meant for a person, so dispatch gets it. */
export function unknownName(opening: string, typed: string, known: readonly string[]): Refusal {
  return termsOf(typed).some((term) => means(term, ...TELLING, "question"))
    ? new NotUnderstood(noneCalled(opening, typed, []))
    : new Refusal("not-found", noneCalled(opening, typed, known));
}
