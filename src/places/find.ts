import { isDeepStrictEqual } from "node:util";
import { clean, oneLine } from "../kernel/wording/plain.ts";
import { describeLegal, readLegal } from "./legal.ts";
import { readAmongWords } from "./reading/among-words.ts";
import { fold } from "./reading/fold.ts";
import { is, termsOf } from "./reading/terms.ts";
import type { Found, Legal } from "./types.ts";

/** Links and millionths of a degree, which nobody can read out on the radio. */
const FOR_MACHINES = /\/\/|GEO:|\.(?:COM|ORG)\/|(?<![\d.])\d{8}|"L/;

/** Enough for a township, a range and the section after them. */
const LONGEST_OPENING = 60;
/** With no T or R. */
const BARE_DECIMALS = /^[^TR]*\.\d[^TR]*$/;

/**
 * The legal or the coordinates in a longer text, or both, in a form that `readLegal` reads and with none of the
 * text's other words. Undefined when there are none, or there is doubt.
 */
export function findPosition(text: string): string | undefined {
  const typed = clean(text)
    .replace(/[^\S\n]+/g, " ")
    .replace(/ ?\n\s*/g, "\n");
  const folded = fold(typed);
  const { plss, point } = readAmongWords(folded) ?? {};

  const quote = ({ start, end }: Found<unknown>, legal: Legal): string => {
    const [part, asTyped] = [folded.slice(start, end), oneLine(typed.slice(start, end))];
    const hasOtherWords = legal.kind === "plss" && termsOf(part).some(({ kind }) => /word|otherNumber/.test(kind));
    const isFit = !hasOtherWords && !FOR_MACHINES.test(part) && isDeepStrictEqual(readLegal(asTyped), legal);
    return isFit ? asTyped : describeLegal(legal);
  };
  const found = [plss && quote(plss, plss.value.legal), point && quote(point, point.value)];
  return found.filter(Boolean).join("; ") || undefined;
}

/** Whether a text names a township, a range or a section, even if it gives no position. */
export function hasPartOfLegal(text: string): boolean {
  return termsOf(fold(oneLine(text))).some((term) =>
    is(term, "township", "rangeFirst", "halfATownship", "labelled"),
  );
}

/** Whether a text opens with a township and its range. `40.5N 105.5W` is a latitude and a longitude, unless a section follows. */
export function opensWithTownship(text: string): boolean {
  const [first, next] = termsOf(fold(text.slice(0, LONGEST_OPENING))).filter(
    (term) => !is(term, "comma", "through"),
  );
  return first?.kind === "township" && (is(next, "labelled", "lettered") || !BARE_DECIMALS.test(first.text));
}
