import type { Meaning } from "../../conversation/vocabulary/meanings.ts";
import { IDLE } from "../../conversation/vocabulary/meanings.ts";
import type { Term } from "../../conversation/vocabulary/terms.ts";
import { isUnknown, means, wordsBetween } from "../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { hasWords } from "../../kernel/wording/plain.ts";
import type { Said } from "./reading-move.ts";
import { nearStatus, readMove, statusOf } from "./reading-move.ts";

export interface Report extends Said {
  readonly resourceIds: readonly string[];
}

export type Unread =
  | { readonly problem: "name"; readonly typed: string }
  | { readonly problem: "no-resource" | "status" | "question" };

const OPENINGS: readonly Meaning[] = [...IDLE, "show", "ack"];

/** Whether a text opens with a resource, and goes on to say something like a status. */
export function isRadioCall(terms: readonly Term[]): boolean {
  const start = terms.findIndex((term) => !means(term, ...OPENINGS, "verb"));
  return means(terms[start], "resource") && terms.slice(start).some((term) => statusOf(term) ?? nearStatus(term));
}

/** Reads `E-654 E-642 en route Panorama Peak, eta 20; O-3 OOS`. A text that is `asWritten` may name any place. */
export function readReports(
  op: Operation,
  text: string,
  all: readonly Term[],
  asWritten: boolean,
): Report[] | Unread {
  const terms = all.slice(
    Math.max(
      0,
      all.findIndex((term) => !means(term, ...OPENINGS)),
    ),
  );
  if (means(terms[0], "verb") || (means(terms.at(-1), "question") && !terms.some(isUnknown)))
    return { problem: "question" };
  const reports: Report[] = [];
  for (let at = 0; at < terms.length; ) {
    const verb = endOfSubjects(terms, at);
    const stranger =
      strangerAt(text, terms, verb) ??
      (verb === at && !statusOf(terms[at]) && hasWords(terms[at]?.text ?? "") ? terms[at]?.text : undefined);
    if (stranger) return { problem: "name", typed: stranger };
    if (verb === at) return { problem: "no-resource" };
    let end = verb + 1;
    while (end < terms.length && !opensReport(text, terms, end)) end += 1;
    const resourceIds = [...new Set(terms.slice(at, verb).flatMap(({ ids }) => ids?.resource ?? []))];
    const move = readMove(op, text, terms.slice(verb, end), asWritten);
    if (!move) return { problem: "status" };
    reports.push({ resourceIds, ...move });
    at = end;
  }
  return reports.length > 0 ? reports : { problem: "no-resource" };
}

/** Where a list of resources ends, with the "is" or "still" after it. */
function endOfSubjects(terms: readonly Term[], from: number): number {
  if (!means(terms[from], "resource")) return from;
  let at = from;
  while (
    means(terms[at], "resource", "filler", "every") ||
    ["is", "are", "esta", "estan"].includes(terms[at]?.key ?? "")
  )
    at += 1;
  return at;
}

/** A second resource with a status of its own must never pass for the first one's place, even if misspelt. */
function opensReport(text: string, terms: readonly Term[], at: number): boolean {
  if (strangerAt(text, terms, at))
    return statusOf(terms[at + 2]) !== undefined && (terms[at]?.gap !== "" || terms[at - 1]?.key === "and");
  const isFirst = means(terms[at], "resource") && !means(terms[at - 1], "resource", "to");
  return isFirst && (terms[at]?.gap === ";" || statusOf(terms[endOfSubjects(terms, at)]) !== undefined);
}

/** Something like a call sign that is none of the center's. */
function strangerAt(text: string, terms: readonly Term[], at: number): string | undefined {
  const [word, number] = [terms[at], terms[at + 1]];
  if (means(word, "resource")) return undefined;
  if (word && means(word, "number") && word.key.length > 2) return word.text;
  const isPrefix =
    word &&
    (isUnknown(word) || means(word, "need") || word.key.length === 1) &&
    word.key.length < 8 &&
    !nearStatus(word);
  return isPrefix && number && means(number, "number") && !number.gap
    ? wordsBetween(text, [word, number])
    : undefined;
}
