import { Refusal } from "../kernel/operations/refusal.ts";
import { noneCalled } from "../kernel/wording/names.ts";
import { NotUnderstood } from "./command.ts";

const OPENINGS = [
  "(?:is|are)(?! (?:needed|requested))|was|were|has|have|had|will be|\\p{L}+n['’]t",
  "not|no(?! name)|never|cancel\\p{L}*|denied",
  "of|that|to (?:hear|know|see)|already|just (?:got|\\p{L}+ed)",
  "arrived|on scene|[ei]n ?route|on (?:the|its|their) way",
];
const REMARK = new RegExp(
  String.raw`^(?:${OPENINGS.join("|")})(?![\p{L}-])|\b(?:not|no longer) needed\W*$|\?$`,
  "iu",
);

/**
 * Many commands are everyday words. This says whether what follows one makes a sentence about the thing, and no
 * order: "strike team just arrived", "recall not needed", "support is on the way".
 */
export function isRemark(words: string): boolean {
  return REMARK.test(words.trim());
}

/** A misspelt name gets the nearest ones. A sentence in its place was meant for a person, so dispatch gets it. */
export function unknownName(opening: string, typed: string, known: readonly string[]): Refusal {
  return isRemark(typed) || /\s(?:is|are|was|were)\b/i.test(typed)
    ? new NotUnderstood(noneCalled(opening, typed, []))
    : new Refusal("not-found", noneCalled(opening, typed, known));
}
