import { cornerOf, SECTIONS_IN_A_TOWNSHIP, touch } from "../sections.ts";
import { is, type Kind, type Term } from "./terms.ts";

/** Words that can follow a section's number, and that no count or address goes on with. */
const AFTER_A_SECTION =
  /^ ?(?:(?:NEAR|ALONG|LYING|WITHIN|AT|BY|OFF|ABOVE|BELOW|BEHIND|AREA|LINE|CORNER|BOUNDARY)\b|(?:[A-Z]+ ){1,2}(?:COUNTY|CO|NF|NATIONAL FOREST)\b|\ufffc|[A-Z]+:)/;
/** A number after one of these is no name of anything, as it is in "campsite 12". So it may be one more section. */
const LEADING_ON = /^(?:ALSO|TOWARDS?|INTO|TO|OF|IN|AND|&)$/;
const IN_ITS_PLACE = /^(?:OR|NOT|MAYBE|POSSIBLY|PROBABLY|CORRECTION|ACTUALLY)$/;
const MOST_TERMS_TO_A_STRAY = 12;

/** A legal's terms, and the text that they are of. */
export interface Terms {
  readonly text: string;
  readonly all: readonly Term[];
}

export interface SectionList {
  readonly sections: number[];
  /** The index of the term with its last number. */
  readonly last: number;
}

export function numberOf(term: Term | undefined): number {
  return Number(/\d+$/.exec(term?.text ?? "")?.[0]);
}

/** Whether what follows the number at `at` leaves it free to be a section. */
export function standsAsSection({ text, all }: Terms, at: number): boolean {
  const [term, next] = [all[at], all[at + 1]];
  if (!is(next, "word")) return true;
  const after = text.slice(term?.end);
  return AFTER_A_SECTION.test(after) || /^ ?[()]/.test(after);
}

/** The sections from the term at `first` on. Undefined if some number there may be a section and may not. */
export function readList(terms: Terms, first: number): SectionList | undefined {
  const { text, all } = terms;
  const isPlural = is(all[first], "labelled") && Boolean(all[first]?.values[0] || all[first]?.values[1]);
  const written = [{ section: numberOf(all[first]), isThrough: false }];
  let last = first;
  for (;;) {
    // In "Sec 3O", the letter was meant for a digit.
    if (is(all[last + 1], "word") && all[last + 1]?.start === all[last]?.end) return undefined;
    let at = last + 1;
    while (is(all[at], "part", "comma", "and", "through", "slash") || all[at]?.text === "S2") at += 1;
    if (!is(all[at], "number")) {
      if (hasStray(terms, at)) return undefined;
      break;
    }

    const between = all.slice(last + 1, at);
    const has = (...kinds: Kind[]): boolean => between.some((term) => is(term, ...kinds));
    const [before, section] = [numberOf(all[last]), numberOf(all[at])];
    const isOnNextLine = text.slice(all[last]?.end, all[at]?.start).includes("\n");
    if (isOnNextLine && !has("and") && is(all[at + 1], "word")) break;
    if (!isPlural && !has("and", "through") && !standsAsSection(terms, at)) {
      if (section > SECTIONS_IN_A_TOWNSHIP) break;
      return undefined;
    }
    const isListed = has("and", "through") || (has("comma") && !isOnNextLine);
    if (!isPlural && !isListed && !areNeighbours(before, between, section)) return undefined;
    written.push({ section, isThrough: has("through") });
    last = at;
  }
  const sections = spelledOut(written, isPlural);
  return sections && { sections, last };
}

/** A space or a slash also parts the digits of "3 6", a date, and "NE 4". Sections that touch are none of those. */
function areNeighbours(one: number, between: readonly Term[], other: number): boolean {
  const isOneNumber = between.length === 0 && one <= 3 && other <= 9;
  const isQuarter = is(between.at(-1), "part") && other === 4;
  return !isOneNumber && !isQuarter && touch(cornerOf(one), cornerOf(other));
}

/** With each span filled in. Undefined if one may be no span. */
function spelledOut(
  written: readonly { section: number; isThrough: boolean }[],
  isPlural: boolean,
): number[] | undefined {
  const sections: number[] = [];
  for (const [i, { section, isThrough }] of written.entries()) {
    const before = sections.at(-1) ?? 0;
    if (isThrough && section !== before + 1) {
      // "1-12-13" may be three sections or thirteen, and "Sec 14-23" two that touch or ten. "Sec 5, 10-23" has a ten-code.
      const isChained = written[i - 1]?.isThrough || written[i + 1]?.isThrough;
      const mayBeOther = touch(cornerOf(before), cornerOf(section)) || (before === 10 && i > 1);
      if (section <= before || isChained || (mayBeOther && !isPlural)) return undefined;
      for (let inside = before + 1; inside < section; inside++) sections.push(inside);
    }
    sections.push(section);
  }
  return sections;
}

/** "Sec 14 or maybe 15", "Sec 14 moving toward S23", "Sec 14 or Sec 15" */
function hasStray({ all }: Terms, from: number): boolean {
  const following = all.slice(from, from + MOST_TERMS_TO_A_STRAY);
  for (const [i, term] of following.entries()) {
    const before = following[i - 1];
    if (is(term, "township", "rangeFirst") || /[\n;:]/.test(term.text)) return false;
    if (is(term, "labelled")) return IN_ITS_PLACE.test(before?.text ?? "");
    if (!is(term, "number", "lettered") || numberOf(term) > SECTIONS_IN_A_TOWNSHIP || !before) continue;
    if (IN_ITS_PLACE.test(before.text) || LEADING_ON.test(before.text)) return true;
  }
  return false;
}
