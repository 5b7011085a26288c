import { isDispatcher } from "../../center/actors.ts";
import type { Person } from "../../center/people.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { isLookalike, noneCalled, takeName } from "../../kernel/wording/names.ts";
import { hasWords } from "../../kernel/wording/plain.ts";
import type { Asked } from "../../paging/questions/open.ts";
import { asAsked, askedOf } from "../../paging/questions/open.ts";
import type { Question } from "../../paging/questions/question.ts";
import { ACKNOWLEDGEMENT } from "../../paging/questions/question.ts";
import { NotUnderstood } from "../unsure.ts";
import type { Lexicon } from "../vocabulary/lexicon.ts";
import { IDLE } from "../vocabulary/meanings.ts";
import { lexiconFor } from "../vocabulary/names.ts";
import { ownWords } from "../vocabulary/own-words.ts";
import type { Term } from "../vocabulary/terms.ts";
import { isUnknown, means, termsOf } from "../vocabulary/terms.ts";
import { keyOf } from "../vocabulary/tokens.ts";
import type { Words } from "./judging.ts";

/** Reads a text in the light of what its writer has been asked. It gives no words if none of them is an answer's. */
export async function readAnswer(
  op: Operation,
  typed: string,
  only?: Question,
): Promise<{ words?: Words; asked: Asked[] }> {
  const { another, text } = whoAnswers(op, op.actor.hasConfirmed ? typed : ownWords(typed, op.actor.person));
  const lexicon = await lexiconFor(op, text);
  const plain = termsOf(text, lexicon);
  const questions = only ? [only] : [ACKNOWLEDGEMENT, ...op.questions];
  const opening = (terms: readonly Term[]): number => terms.findIndex((term) => !means(term, "code", "filler"));
  const commanded = questions.filter((question) => only || usesCommandOf(question, plain[opening(plain)]));

  const numbers = plain.filter((term) => means(term, "code")).map(({ key }) => Number(key));
  const person = another ?? op.actor.person;
  const all: Asked[] = person
    ? (await askedOf(op, person, numbers)).map((one) => ({ ...one, forAnother: another !== undefined }))
    : [];
  for (const { find } of another ? [] : commanded)
    for (const found of (await find?.(op, numbers)) ?? [])
      if (!all.some(({ page }) => page.id === found.page.id)) all.push(asAsked(op, found, found.stance));
  const asked = all.filter(({ question }) => question === (only ?? question));
  if (!person && commanded.length > 0 && !commanded.some(({ forfeits }) => forfeits))
    throw new Refusal("invalid", "Say who answered: add FOR and the person after the code.");

  const terms = termsOf(text, await withSubjects(op, lexicon, asked, plain));
  const commandAt = commanded.length > 0 ? opening(terms) : undefined;
  // A code further on is part of a note.
  const noteAt = terms.findIndex((term) => term.gap === ";" || isUnknown(term));
  const theirs = terms.filter(
    (term) => means(term, "code") && asked.some(({ page }) => page.code === Number(term.key)),
  );
  const codes =
    noteAt > 0 && theirs[0] && terms.indexOf(theirs[0]) < noteAt
      ? theirs.filter((term) => terms.indexOf(term) < noteAt)
      : theirs;
  refuseStrays(op, terms, codes, asked, another);

  const sayings = questions.flatMap(({ yes, no }) => [...yes.means, ...no.means]);
  const commands = asked.flatMap(({ question, isOpen }) =>
    isOpen ? [question.yes.command, question.no.command] : [],
  );
  const isAnswerLike =
    only ||
    codes.length > 0 ||
    /^[12]$/.test(terms[0]?.key ?? "") ||
    terms.some(
      (term) =>
        (means(term, ...sayings, "arrival") && !means(term, "to")) ||
        commands.some((word) => isLookalike(term.key, word)),
    ) ||
    (terms.length === 1 && means(terms[0], ...sayings));
  // A dispatcher who names no page may have misspelt the name of whoever is answering.
  const isAddressed =
    !isDispatcher(op.actor) ||
    another !== undefined ||
    codes.length > 0 ||
    terms.some((term) => means(term, "subject"));
  const words = { text, terms, codes, commandAt, isAddressed };
  return { words: isAnswerLike ? words : undefined, asked };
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

/** Adds what the writer's pages may be called. Few texts need it, and it costs queries. */
async function withSubjects(
  op: Operation,
  lexicon: Lexicon,
  asked: readonly Asked[],
  terms: readonly Term[],
): Promise<Lexicon> {
  const isPlain = (term: Term): boolean =>
    means(term, "code")
      ? asked.some(({ page }) => page.code === Number(term.key))
      : means(term, ...IDLE, "ack", "yes", "no", "unable", "coming", "en-route", "accept", "available", "arrival");
  if (terms.every(isPlain)) return lexicon;
  const named = new Map<string, string[]>();
  for (const { page, question } of asked) {
    const names =
      (await question.namesOf?.(op, page)) ??
      (page.kind === "smoke-report" ? namesOfPlace(page.title.replace(/^[^:]*:/, "")) : []);
    // "Headed to Estes" will do for Estes Park.
    const short = names
      .map((name) => name.trim().split(" ")[0] ?? "")
      .filter((word) => /^\p{L}{5,}$/u.test(word) && !lexicon.find(keyOf(word)));
    for (const key of [...names, ...short].map(keyOf)) named.set(key, [...(named.get(key) ?? []), page.id]);
  }
  for (const [key, pageIds] of named) lexicon.add(key, "subject", pageIds.join());
  return lexicon;
}

/** "Estes Park, Panorama Peak" is also either of those, and "Panorama Peak fire". */
export function namesOfPlace(place: string): string[] {
  return [place, ...place.split(",")].filter(hasWords).flatMap((name) => [name, `${name} fire`]);
}

/** A code that is not one of theirs, or a name that is nobody's, must not pass for the start of a note. */
function refuseStrays(
  op: Operation,
  terms: readonly Term[],
  codes: readonly Term[],
  asked: readonly Asked[],
  another?: Person,
): void {
  const forAt = terms.findIndex(({ key }) => key === "for");
  const name = terms[forAt + 1];
  if (
    isDispatcher(op.actor) &&
    !another &&
    forAt > 0 &&
    forAt <= 3 &&
    name &&
    !means(name, "subject", "code") &&
    !terms.slice(0, forAt + 1).some(({ gap }) => gap === ";")
  ) {
    const known = [...op.center.config.people, ...op.center.config.units].map(({ id }) => id);
    throw new Refusal("not-found", noneCalled("Nothing was recorded: nobody who was asked", name.text, known));
  }
  const stray = terms.slice(0, 2).find((term) => means(term, "code") && !means(term, "subject"));
  const isTime = stray?.times && terms[0] !== stray && means(terms[0], "available", "coming", "en-route", "yes");
  if (
    !stray ||
    codes.length > 0 ||
    isTime ||
    !terms.slice(0, 2).every((term) => term === stray || !isUnknown(term))
  )
    return;
  // The same words whether or not the page exists, so that nobody learns of pages that are not theirs.
  const message = `Nothing was recorded: no page ${stray.key} was sent to ${another?.name ?? "you"}.`;
  throw asked.some(({ isOpen }) => isOpen) || terms.length > 2
    ? new NotUnderstood(message)
    : new Refusal("not-found", message);
}
