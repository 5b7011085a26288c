import { meridianCode } from "../meridians.ts";
import { SECTIONS_IN_A_TOWNSHIP } from "../sections.ts";
import { type Found, type Reading, type Unread, unread } from "../types.ts";
import { AT_A_DISTANCE, isOffset } from "./offsets.ts";
import { numberOf, readList, standsAsSection, type Terms } from "./section-lists.ts";
import { hasTownship, is, type Term, termsOf } from "./terms.ts";

const PART_OF_A_LEGAL = /(?<![A-Z])(?:T(?:OWNSHIP|WP)?[. ]*\d|R(?:ANGE|NG)?[. ]*\d|SEC(?:TION)?S?[. ]*\d)/;
const FRACTIONS: Readonly<Record<string, number>> = {
  "1/4": 0.25,
  "¼": 0.25,
  "1/2": 0.5,
  "½": 0.5,
  "3/4": 0.75,
  "¾": 0.75,
};
const NOT_OF_A_LEGAL = ["word", "measure", "otherNumber"] as const;

/** Picks a township, range and sections out of folded text. Undefined if nothing in it is trying to be those. */
export function findPlss(text: string): Found<Reading> | Unread | undefined {
  const all = hasTownship(text) ? termsOf(text) : [];
  const townships = all.filter((term) => is(term, "township", "rangeFirst") && !isGridAddress(term));
  const [first] = townships;
  const isTrying = PART_OF_A_LEGAL.test(text);
  if (!first) return isTrying ? unread("it needs a township (N or S), a range (E or W) and a section") : undefined;

  const at = all.indexOf(first);
  const terms = { text, all };
  const [from, to] = extentOf(all, at);
  const starts = sectionStarts(terms, at, from, to);
  if (starts?.length === 0 && !isTrying) return undefined;
  const [township, range] = namesOf(first);
  const isAlone = townships.every((other) => namesOf(other).join() === `${township},${range}`);
  if (!isAlone || all.some((term) => is(term, "halfATownship"))) return unread("it names more than one township");
  if (/^0[NSEW]/.test(township) || /^0[NSEW]/.test(range)) return unread("townships and ranges count from 1");

  const lists = starts?.map((start) => readList(terms, start));
  // "14-5N-71W and 15-5N-71W" and "14-5N-71W & 15" have a section that no list has taken.
  const isRepeated = townships.length > Math.max(1, starts?.length ?? 0);
  const goesOn = /^[ ,]*(?:AND|&) ?\d\d?(?:$|[,;.]| [NS][EW]\b)/.test(text.slice(first.end));
  const isDenied = starts?.some((i) => all[i - 1]?.text === "NOT");
  if (!starts || isDenied || isRepeated || goesOn || !lists?.every((list) => list !== undefined))
    return unread("its sections can be read in more than one way");
  const sections = [...new Set(lists.flatMap((list) => list.sections))].sort((a, b) => a - b);
  if (sections.length === 0) return unread("it has no section");
  const impossible = sections.findLast((section) => section < 1 || section > SECTIONS_IN_A_TOWNSHIP);
  if (impossible !== undefined) return unread(`there is no section ${impossible}: they run from 1 to 36`);

  if (starts.some((i) => isOffset(text, all[i]?.start))) return AT_A_DISTANCE;

  const near = all.slice(from, to + 1);
  const meridian = all.find((term) => is(term, "meridian"));
  const parts = near.filter((term, i) => is(term, "part") || (term.text === "S2" && !starts.includes(from + i)));
  const read = [first, ...[...starts, ...lists.map(({ last }) => last)].flatMap((i) => all[i] ?? []), ...parts];
  if (meridian && near.includes(meridian)) read.push(meridian);
  return {
    start: Math.min(...read.map(({ start }) => start)),
    end: Math.max(...read.map(({ end }) => end)),
    value: {
      legal: { kind: "plss", township, range, sections },
      meridian: meridian && meridianCode(meridian.text),
      parts: sections.length === 1 && !near.some((term) => is(term, "lots")) ? chainOf(text, parts) : [],
    },
  };
}

/** "35 N 100 W" is a corner in a Utah town. */
function isGridAddress({ text }: Term): boolean {
  return /^\d+ [NS][A-Z.]* (?:50|\d\d[05]) [EW]|^\d00\D+\d00\D/.test(text);
}

/** ["5.5N", "71W"] */
function namesOf({ kind, values }: Term): [string, string] {
  const name = (counted = "", direction = ""): string => {
    const [, whole = counted, fraction = ""] = /^(\d+?)[ -]?(\d\/\d|[¼½¾])$/.exec(counted) ?? [];
    return `${Number(whole) + (FRACTIONS[fraction] ?? 0)}${direction}`;
  };
  const [one, other] = [name(values[0], values[1]), name(values[2], values[3])];
  return kind === "township" ? [one, other] : [other, one];
}

/** The run of terms around the township that has no other words in it. */
function extentOf(all: readonly Term[], at: number): [number, number] {
  let [from, to] = [at, at];
  while (from > 0 && !is(all[from - 1], ...NOT_OF_A_LEGAL)) from -= 1;
  while (to < all.length - 1 && !is(all[to + 1], ...NOT_OF_A_LEGAL)) to += 1;
  return [from, to];
}

/** The indexes of the terms that begin a list of sections. Undefined if that is in doubt. */
function sectionStarts(terms: Terms, at: number, from: number, to: number): number[] | undefined {
  const { all } = terms;
  const indexes = (test: (term: Term, i: number) => boolean): number[] =>
    all.flatMap((term, i) => (test(term, i) ? [i] : []));
  const labelled = indexes((term) => is(term, "labelled"));
  const lettered = indexes((term, i) => is(term, "lettered") && i >= from && i <= to);
  const halves = lettered.filter((i) => all[i]?.text === "S2");
  const plain = lettered.filter((i) => !halves.includes(i));
  const [before, after] = [bareBefore(terms, at), bareAfter(terms, at)];

  // S2 is also how the south half is written. It is a section only where nothing else can be.
  if (labelled.length + plain.length > 0) {
    const isHalf = (i: number): boolean =>
      !is(all[i - 1], "and") && (labelled.length > 0 || is(all[i + 1], "part", "filler"));
    return halves.every(isHalf) && after === undefined ? [...labelled, ...plain] : undefined;
  }
  if (before !== undefined && after !== undefined) return undefined;
  const bare = before ?? after;
  return bare === undefined ? halves.slice(-1) : [bare];
}

/** The 14 of "NE 14-5N-71W", or the first of "14 & 23-5N-71W". */
function bareBefore({ text, all }: Terms, township: number): number | undefined {
  let at = township - 1;
  while (is(all[at], "comma", "through", "slash", "part") && all[at]?.text !== "\n") at -= 1;
  if (!is(all[at], "number")) return undefined;
  const isJoined = /^[-/]$/.test(text.slice(all[at]?.end, all[township]?.start));
  const last = at;
  while (is(all[at - 1], "comma", "and", "through", "slash") && is(all[at - 2], "number")) at -= 2;
  // "Campsite 12, T5N R71W" has no section.
  const isNamed = is(all[at - 1], "word", "number") && !(isJoined && at === last);
  return isNamed ? undefined : at;
}

/** The 36 of "5N 71W SWNE 36". */
function bareAfter(terms: Terms, township: number): number | undefined {
  const { all } = terms;
  let at = township + 1;
  while (is(all[at], "comma", "through", "slash", "part", "meridian") && all[at]?.text !== "\n") at += 1;
  // "NE 4" may be the north-east quarter.
  const mayBeQuarter = /^[NS][EW]$/.test(all[at - 1]?.text ?? "") && [2, 4].includes(numberOf(all[at]));
  return is(all[at], "number") && standsAsSection(terms, at) && !mayBeQuarter ? at : undefined;
}

/** "NW of the SW" is one piece of ground. "NW and SW" is two, and in "SW winds" it is none. */
function chainOf(text: string, parts: readonly Term[]): string[] {
  const areNested = parts.every(
    (part, i) => i === 0 || /^(?: |OF|THE)*$/.test(text.slice(parts[i - 1]?.end, part.start)),
  );
  const last = parts.at(-1);
  const isDirection =
    last && !/[24¼½Q]|HALF/.test(last.text) && /^ (?!OF|SEC|T|R|S\d)[A-Z]/.test(text.slice(last.end));
  if (!areNested || isDirection) return [];
  return parts.map((part) => part.text.replace(/ORTH|OUTH|AST|EST|QUARTER|HALF/g, "").replace(/[^NSEW]/g, ""));
}
