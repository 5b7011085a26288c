import type { Operation } from "../kernel/operations/operation.ts";
import type { Command } from "./command.ts";
import { matchCommand, otherWordsFor } from "./grammar.ts";
import type { Lexicon } from "./vocabulary/lexicon.ts";
import type { Term } from "./vocabulary/terms.ts";
import { isUnknown, means, termsOf } from "./vocabulary/terms.ts";

/** Two or three things fit a text. A longer one is a story, and is read whole. */
const LONGEST = 200;

export interface Part {
  readonly kind: "answer" | "status" | "rephrased";
  readonly text: string;
}

/** The things that a text says one after another, if every word of them is known: "copy, 654 rolling". */
export function partsOf(op: Operation, commands: readonly Command[], text: string, lexicon: Lexicon): Part[] {
  const terms = text.length > LONGEST ? [] : termsOf(text, lexicon);
  const isCodedAnswer = (at: number): boolean =>
    means(terms[at], "ack", "unable", "accept", "available", "yes", "no") && means(terms[at + 1], "code");
  const starts = [...terms.keys()].filter(
    (at) => at === 0 || opensClause(terms, at) || (isCodedAnswer(at) && means(terms[at - 1], "code")),
  );

  const parts: Part[] = [];
  for (const [index, at] of starts.entries()) {
    const clause = text.slice(terms[at]?.start, terms[starts[index + 1] ?? -1]?.start);
    const [rephrased, rival] = otherWordsFor(commands, clause, lexicon);
    const command = matchCommand(commands, clause, op)?.command;
    // What follows a command's name is that command's.
    if (rival || (at === 0 && !rephrased && command && !command.takesNote)) return [];
    const kind = command?.takesNote && command.recognises ? "status" : "answer";

    const before = parts.at(-1);
    const isAnother =
      before?.kind === "status"
        ? means(terms[at], "ack") || isCodedAnswer(at)
        : kind === "status" || (isCodedAnswer(at) && /\d{4}/.test(before?.text ?? ""));
    if (rephrased) parts.push({ kind: "rephrased", text: rephrased.text });
    else if (!before || before.kind === "rephrased" || isAnother) parts.push({ kind, text: clause });
    else parts.splice(-1, 1, { ...before, text: before.text + clause });
  }
  return parts.some(({ kind, text }) => kind !== "rephrased" && termsOf(text, lexicon).some(isUnknown))
    ? []
    : parts;
}

/** After a mark or at a resource, unless that is in a list of them or follows "with". */
function opensClause(terms: readonly Term[], at: number): boolean {
  if (!means(terms[at], "resource")) return terms[at]?.gap !== "";
  return !means(terms[at - (terms[at - 1]?.key === "and" ? 2 : 1)], "resource", "to");
}
