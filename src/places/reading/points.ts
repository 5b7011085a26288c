import { isInNorthAmerica, milesBetween } from "../geometry.ts";
import { type Coordinates, type Found, type Unread, unread } from "../types.ts";
import { readAngles } from "./angles.ts";
import { blank } from "./fold.ts";
import { PLUS_CODE, USNG, UTM } from "./grid-references.ts";
import { LINK } from "./links.ts";
import type { Notation } from "./notation.ts";

/** A phone pastes one pin in two notations, which round it differently. */
const SAME_WITHIN_MILES = 0.1;

const DEGREE = String.raw` ?(?:[°*]|DEG(?:REES?)?\.?|D(?![A-Z]))`;
const MINUTE = String.raw` ?(?:'|MIN(?:UTES?)?\.?|M(?![A-Z]))`;
/** Not the "Sec" of a section that follows. */
const SECOND = ` ?(?:"|' ?'|SEC(?:ONDS?)?(?! ?\\d\\d?\\b(?![ .°]+\\d)))`;
const DEGREES_THEN = String.raw`\d{2,3}(?:${DEGREE} ?|[ :'-])`;

/** Among other words, both angles must have the same shape. Otherwise "Hwy 34 40.364, -105.441" would begin at 34. */
const SHAPES = [
  String.raw`${DEGREES_THEN}\d\d?(?:${MINUTE} ?|[ :-])\d\d?(?:\.\d+)?(?:${SECOND})?`,
  String.raw`${DEGREES_THEN}\d\d?(?:\.\d+(?:${MINUTE})?|${MINUTE})`,
  String.raw`\d{2,3}\.\d\d?\.\d+(?:\.\d+)?`,
  String.raw`\d{2,3}\.\d{2,}(?:${DEGREE})?`,
  String.raw`\d{4,7}\.\d+|\d{6,9}`,
];

const LABEL = String.raw`(?:(?:LAT(?:ITUDE)?|LON(?:G|GITUDE)?|LNG|[XY])\.?"? ?[:=]? ?"?)?`;
/** And the same way of giving the hemisphere, or "Main St S 40.364, -105.441" would be south of the equator. */
const HEMISPHERES: readonly ((shape: string) => string)[] = [
  (shape) => `${LABEL}[NSEW] ?(?:${shape})`,
  (shape) => `${LABEL}-?(?:${shape}) ?(?:NORTH|SOUTH|EAST|WEST|[NSEW])(?![A-VX-Z])`,
  (shape) => `${LABEL}(?:[+-]|(?<=, ?)- )?(?:${shape})`,
];
const BETWEEN = String.raw`(?:"?\s?(?:[,;/^|]|X|BY)\s?"?|\s|(?=[A-Z-])|(?<=[A-Z]))`;

const JSON_QUOTES = /(?<=[A-Z:= ,])"|"(?=, ?"L)/g;
/** Not within a number or a word, nor after a minus or a dollar sign. */
const AT_A_START = String.raw`(?<![\d.](?=\d)|[A-Z\d](?=[A-Z])|(?:^|[^A-Z])-(?=\d)|\$)`;

const PAIRS: readonly Notation[] = SHAPES.flatMap((shape) =>
  HEMISPHERES.map((written) => ({
    pattern: new RegExp(String.raw`${AT_A_START}${written(shape)}${BETWEEN}${written(shape)}(?![.:]?\d)`, "g"),
    read({ 0: found, index, input }) {
      if (!isUnmistakable(found, input.slice(0, index), input.slice(index + found.length))) return undefined;
      const point = readAngles(found.replace(JSON_QUOTES, "").replace(/\s/g, " "));
      return point?.kind === "coordinates" && isInNorthAmerica(point) ? point : undefined;
    },
  })),
);

/** Whether a pair of angles could be nothing else, such as prices, a size, incident numbers, or a date and a time. */
function isUnmistakable(pair: string, before: string, after: string): boolean {
  if (/[A-Z°]/.test(pair.replace(/(?<=\d) ?(?:X|BY) ?(?=\d)/, " ")) || /\.\d{3}.*\.\d{3}/s.test(pair)) return true;
  if (/\b(?:LL|POINT) ?\( ?$/.test(before)) return true;
  if (/\d[ :-]$/.test(before) || /^[ :-]\d/.test(after)) return false;
  const hasMinus = /[\s,]-/.test(pair);
  const isThreeDigitLongitude = /^\d\d[ .][\d. ]+[, ] ?1\d\d[ .]\d\d?[ .]|^\d{8}\D+1\d{8}$/.test(pair);
  return hasMinus || isThreeDigitLongitude;
}

const OTHER_NOTATIONS = [LINK, PLUS_CODE, USNG, ...UTM];

/** Every shape has one of these. The pairs take milliseconds to compile, and a plain legal need not wait for that. */
const MAY_HAVE_AN_ANGLE = /\d\d\W+\d|\d\d ?D|\d{6}/;

export interface Points {
  /** The one point that the text gives, or why it gives none. Undefined if nothing in it looks like one. */
  readonly found: Found<Coordinates> | Unread | undefined;
  /** The text, with every point blanked. */
  readonly rest: string;
}

/** Picks coordinates out of folded text, in any notation. */
export function findPoint(text: string): Points {
  const points: Found<Coordinates>[] = [];
  const faults: Unread[] = [];
  let rest = text;
  for (const { pattern, read } of [...OTHER_NOTATIONS, ...(MAY_HAVE_AN_ANGLE.test(text) ? PAIRS : [])]) {
    for (const match of rest.matchAll(pattern)) {
      const value = read(match);
      if (!value) continue;
      const span = { start: match.index, end: match.index + match[0].length };
      if (value.kind === "unread") faults.push(value);
      else points.push({ ...span, value });
      rest = blank(rest, span);
    }
  }
  const [first] = points;
  if (first && points.some(({ value }) => milesBetween(value, first.value) > SAME_WITHIN_MILES))
    return { found: unread("it gives more than one position"), rest };
  if (first && /NAD[ -]?(?:19)?27/.test(text))
    return { found: unread("it is in NAD27, which is up to 700 feet from what a GPS shows"), rest };
  return { found: first ?? faults[0], rest };
}
