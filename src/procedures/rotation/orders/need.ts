import { readKind } from "../../../center/resource-kinds.ts";
import { listed } from "../../../kernel/wording/plain.ts";
import { readType } from "../fit.ts";

const NUMERALS = ["I", "II", "III", "IV", "V", "VI", "VII"];

const TYPE = String.raw`(?:\btypes?[\s-]*|\b)(?:[st]-?)?\d(?:[ -]?ia)?\b`;
const EITHER = String.raw`\s*(?:,\s*or\b|[,/]|\bor\b)\s*(?:an? )?`;
const THROUGH = String.raw`\s*(?:[-–]|\b(?:to|through|thru)\b)\s*`;
const TYPES = new RegExp(`${TYPE}(?:(?:${EITHER}|${THROUGH})${TYPE})*`, "i");

/** Reads `engine type 6`, `type VI engine`, `ENG6`, `T2IA crew`, `tender S1`, `engine type 3 or 6` or `module`. */
export function readNeed(typed: string, givenType = ""): { kind: string; type: string | null } {
  const words = inDigits(typed).replace(/\b(eng(?:ine)?)(?=\d\b)/i, "$1 ");
  const [phrase = ""] = TYPES.exec(words) ?? [];
  const kind = readKind(words.replace(phrase, " ").replace(/[,()]|\b(?:any(?: type)?|either)\b/gi, " "));
  const types = (inDigits(givenType) || phrase)
    .split(new RegExp(EITHER, "i"))
    .flatMap((each) => spanOf(kind, each.replace(/^\s*types\b/i, "")));
  return { kind, type: listed([...new Set(types)].filter(Boolean), "or") || null };
}

function inDigits(words: string): string {
  return /\btypes?\b/i.test(words)
    ? words.replace(/\b[iv]+\b/gi, (numeral) => String(NUMERALS.indexOf(numeral.toUpperCase()) + 1 || numeral))
    : words;
}

/** One type, or each of `3-6` or `S1 to S3`. */
function spanOf(kind: string, typed: string): string[] {
  const ends = typed.split(new RegExp(String.raw`(?<=\d)${THROUGH}(?!ia)`, "i")).map((end) => readType(kind, end));
  const [, letter = "", from, to] = /^(\D?)(\d) \1?(\d)$/.exec(ends.join(" ")) ?? [];
  if (!from || !to) return ends;
  const [low, high] = [Math.min(+from, +to), Math.max(+from, +to)];
  return Array.from({ length: high - low + 1 }, (_, step) => `${letter}${low + step}`);
}
