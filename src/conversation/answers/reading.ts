import { isDispatcher } from "../../center/actors.ts";
import type { Person } from "../../center/people.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { isLookalike, noneCalled, takeName } from "../../kernel/wording/names.ts";
import type { Asked } from "../../paging/questions/open.ts";
import { asAsked, askedOf, preferring } from "../../paging/questions/open.ts";
import type { Question } from "../../paging/questions/question.ts";
import { ACKNOWLEDGEMENT } from "../../paging/questions/question.ts";
import { NotUnderstood } from "../unsure.ts";
import { lexiconFor } from "../vocabulary/names.ts";
import { ownWords } from "../vocabulary/own-words.ts";
import type { Term } from "../vocabulary/terms.ts";
import { isUnknown, means, termsOf } from "../vocabulary/terms.ts";
import type { Words } from "./judging.ts";
import { asksWhoIsComing } from "./roles.ts";
import { withSubjects } from "./subjects.ts";

/** Reads a text in the light of what its writer has been asked. It gives no words if none of them is an answer's. */
export async function readAnswer(
  op: Operation,
  typed: string,
  only?: Question,
): Promise<{ words?: Words; asked: Asked[] }> {
  const { another, text } = whoAnswers(op, op.actor.hasConfirmed ? typed : ownWords(typed, op.actor.person));
  const lexicon = await lexiconFor(op, text);
  const plain = termsOf(text, lexicon);
  const opening = plain.findIndex((term) => !means(term, "code", "filler"));
  const commanded = only
    ? [only]
    : [ACKNOWLEDGEMENT, ...op.questions].filter((one) => usesCommandOf(one, plain[opening]));
  const asked = (await allAsked(op, another, commanded, plain)).filter(
    ({ question }) => question === (only ?? question),
  );

  const terms = termsOf(text, await withSubjects(op, lexicon, asked, plain));
  // A code among the words of a note is part of it.
  const noteAt = terms.find((term, at) => at > 0 && (term.gap === ";" || isUnknown(term)))?.start ?? text.length;
  const theirs = terms.filter(({ key }) => asked.some(({ page }) => String(page.code) === key));
  const codes = preferring(theirs, ({ start }) => start < noteAt);
  if (isDispatcher(op.actor) && !another) refuseUnknownName(op, terms);
  if (codes.length === 0) refuseStrayCode(terms, asked, another);

  // A dispatcher who names no page may have misspelt the name of whoever is answering.
  const isAddressed =
    !isDispatcher(op.actor) ||
    another !== undefined ||
    codes.length > 0 ||
    terms.some((term) => means(term, "subject"));
  const words = { text, terms, codes, commandAt: commanded.length > 0 ? opening : undefined, isAddressed };
  return { words: only || codes.length > 0 || isLikeAnAnswer(op, terms, asked) ? words : undefined, asked };
}

/** What was sent to the person answering and, if the actor uses a question's own command, all that it finds for them. */
async function allAsked(
  op: Operation,
  another: Person | undefined,
  commanded: readonly Question[],
  terms: readonly Term[],
): Promise<Asked[]> {
  const codes = terms.filter((term) => means(term, "code")).map(({ key }) => Number(key));
  if (another) return (await askedOf(op, another, codes)).map((one) => ({ ...one, forAnother: true }));
  const { person } = op.actor;
  if (!person && commanded.length > 0 && !commanded.some(({ forfeits }) => forfeits))
    throw new Refusal("invalid", "Say who answered: add FOR and the person after the code.");

  const asked = person ? await askedOf(op, person, codes) : [];
  for (const { find } of commanded)
    for (const found of (await find?.(op, codes)) ?? [])
      if (!asked.some(({ page }) => page.id === found.page.id)) asked.push(asAsked(op, found));
  return asked;
}

/** It has a word of yes or no, or nearly has. */
function isLikeAnAnswer(op: Operation, terms: readonly Term[], asked: readonly Asked[]): boolean {
  const sayings = [ACKNOWLEDGEMENT, ...op.questions].flatMap(({ yes, no }) => [...yes.means, ...no.means]);
  const commands = asked.flatMap(({ question: { yes, no }, isOpen }) => (isOpen ? [yes.command, no.command] : []));
  const isSaying = (term: Term): boolean =>
    means(term, ...sayings, "arrival", "retraction") && (terms.length === 1 || !means(term, "to"));
  const isNumber =
    /^[12]$/.test(terms[0]?.key ?? "") ||
    (terms.length === 1 && means(terms[0], "number", "code") && asked.some(isCallOut));
  return isNumber || terms.some((term) => isSaying(term) || commands.some((word) => isLookalike(term.key, word)));
}

/** It asks when they will arrive, so that a number by itself may say. */
function isCallOut({ question, isRecent }: Asked): boolean {
  return isRecent && question.commits === true && asksWhoIsComing(question);
}

export function usesCommandOf({ yes, no }: Question, word: Term | undefined): boolean {
  return (
    means(word, ...yes.means, ...no.means, "ack") && [yes, no].some(({ command }) => word?.key.startsWith(command))
  );
}

/** Takes `for PERSON` out of a text in which a dispatcher answers for someone. */
function whoAnswers({ actor, center }: Operation, text: string): { another?: Person; text: string } {
  const [, before = "", name = ""] = /^((?:[^\s;]+\s+){0,4}?)for\s+(.*)/is.exec(text) ?? [];
  const named = takeName(name, (typed) => center.findPerson(typed));
  if (!named) return { text };
  if (named.found.id !== actor.id && !isDispatcher(actor))
    throw new NotUnderstood("Only a dispatcher can answer for someone else. Nothing was recorded.");
  const rest = name.slice(0, name.length - named.rest.length).includes(";") ? `; ${named.rest}` : named.rest;
  return { another: named.found.id === actor.id ? undefined : named.found, text: `${before}${rest}`.trim() };
}

/** In "ack 1042 for nort", a name that is nobody's must not pass for the start of a note. */
function refuseUnknownName({ center: { config } }: Operation, terms: readonly Term[]): void {
  const at = terms.slice(0, 4).findIndex(({ key, gap }) => key === "for" || gap === ";");
  const [word, name] = [terms[at], terms[at + 1]];
  if (at < 1 || word?.gap === ";" || !name || means(name, "subject", "code")) return;
  const known = [...config.people, ...config.units].map(({ id }) => id);
  throw new Refusal("not-found", noneCalled("Nothing was recorded: nobody who was asked", name.text, known));
}

/** Nor must a code that is none of theirs. After "available", four digits may be a time of day. */
function refuseStrayCode([first, second, more]: readonly Term[], asked: readonly Asked[], another?: Person): void {
  const stray = [first, second].find((term) => means(term, "code") && !means(term, "subject"));
  const isTime = second
    ? second.times && means(first, "available", "coming", "en-route", "yes")
    : first?.times && asked.some(isCallOut);
  if (!stray || isTime || [first, second].some((term) => term && isUnknown(term))) return;
  // The same words whether or not the page exists, so that nobody learns of pages that are not theirs.
  const message = `Nothing was recorded: no page ${stray.key} was sent to ${another?.name ?? "you"}.`;
  throw more || asked.some(({ isOpen }) => isOpen) ? new NotUnderstood(message) : new Refusal("not-found", message);
}
