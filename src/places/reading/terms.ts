import { MERIDIAN } from "../meridians.ts";
import { TAKEN } from "./fold.ts";

const anyOf = (words: string): string => `(?:${words.trim().split(/\s+/).join("|")})(?![A-Z])`;

/** After a number, these show it to be a measure or a count. Each may take an S. */
const UNIT = `(?:${`
  MI MILE KM M METER FT FOOT FEET YD YARD CH CHAIN INCH INCHES AC ACRE HA MPH KT KNOT DEG DEGREE PERCENT PCT RH
  MIN MINUTE HR HOUR DAY AM PM GAL GALLON O'CLOCK
  STRUCTURE HOME HOUSE CABIN BUILDING OUTBUILDING VEHICLE CAR TRUCK TREE SNAG PILE BALE HEAD HORSE COW
  ENGINE ENG CREW TENDER DOZER UNIT TANKER HELICOPTER PEOPLE PERSON PERSONNEL FIREFIGHTER FF CALLER CALL RP HIKER CAMPER
  SMOKE COLUMN FIRE SPOT START STRIKE REPORT PATIENT INJURY INJURIES`
  .trim()
  .split(/\s+/)
  .join("|")})S?(?![A-Z])`;
const OF_WHAT_SORT = anyOf("MORE OTHER NEW SMALL LARGE SEPARATE AIR ROAD HAND TOTAL PLUS");
/** Before a number, these show it to be the name of something. */
const NAMING = anyOf(
  String.raw`U\.?\s?S HWY HIGHWAY RTE? ROUTE RD ROAD CR FSR? FR SR SH I MM MP MILE MARKER EXIT TRAIL`,
);
const STREET = anyOf("RD ROAD ST STREET AVE AVENUE DR DRIVE LN LANE CT COURT WAY BLVD CIR PL TRL HWY HIGHWAY");

const FRACTION = "(?:1/4|1/2|3/4|[¼½¾])";
const AMOUNT = String.raw`(?:\d{1,3}(?:,\d{3})+|(?:\d+[ -]?)?(?:\d/\d|[¼½¾])|\d*\.\d+|\d+)`;
const MEASURE = String.raw`${AMOUNT}(?:\+?[ -]?(?:${OF_WHAT_SORT} )?${UNIT}|\+? ?['"%°]|\+(?! ?\d))`;
const A_TOWNSHIP = String.raw`\d+ ?[NS][ ,/-]*R?\d+ ?[EW]\b`;
const COUNTED = String.raw`(\d{1,3}(?:\.(?:0|25|50?|75)|[ -]?${FRACTION})?)[ -]*`;
const AFTER_LABEL = "[.:=#]? ?[:=-]? ?";
const T = `T(?:OWNSHIP|OWN|WNSHP|WSHP|SHP|WNP|WSP|WP|WN|SP|N|P)?${AFTER_LABEL}`;
const R = `R(?:ANGE|NGE|NG|GE|G|N)?${AFTER_LABEL}`;
const NORTH_OR_SOUTH = String.raw`${COUNTED}(N|S)(?:ORTH|OUTH)?\.?`;
const EAST_OR_WEST = String.raw`${COUNTED}(E|W)(?:AST|EST)?(?=S\d|SEC|WM|T\d|[NS][EW]|[^A-Z]|$)\.?`;
const APART = String.raw`[\s,;/_-]*`;

const QUARTER = "(?:[NS][EW]|(?:NORTH|SOUTH)[ -]?(?:EAST|WEST))";
const OF_A_LEGAL = String.raw`(?:THE )?(?:${QUARTER}|[NSEW] ?(?:[12½]|/2)|SEC|S ?\d|T[. ]*\d|TOWNSHIP|\d)`;
/** Not the start of a decimal, a time, a fraction or an ordinal. */
const WHOLE = String.raw`(?!${FRACTION}(?!\d))\d+(?![.:]?\d|(?:ST|ND|RD|TH)\b)`;

/** What a legal's text is made of. At each place the first that matches is taken, so a measure comes before a number. */
const KINDS = {
  /** T5N R71W */
  township: `(?:${T})?${NORTH_OR_SOUTH}${APART}(?:${R})?${EAST_OR_WEST}`,
  rangeFirst: `${R}${EAST_OR_WEST}${APART}${T}${NORTH_OR_SOUTH}(?![A-Z]{2})`,
  /** What is left of "T4N T5N R71W", "T4-5N R71W" or "T5N R71-72W". */
  halfATownship: String.raw`(?:${T}${NORTH_OR_SOUTH}|${R}${EAST_OR_WEST})(?![A-Z]|-?\d)|${T}\d+ ?(?:[-,&/]|AND|OR) ?(?=\d+ ?[NS])|\d+[NSEW](?= ?(?:[-,&/]|AND|OR) ?\d+[NS]| *(?:$|[,;]|SEC))`,
  meridian: MERIDIAN,
  /** Sec 14. The number after the word is a section whatever follows it. */
  labelled: String.raw`(?:SEC(?:TION|TN|T)?(S?)|SCT|§(§?))${AFTER_LABEL}(?:NO\.? ?)?(?!${A_TOWNSHIP})(${WHOLE})`,
  part: [
    // NE¼, NE/4, NE4, northeast quarter
    String.raw`${QUARTER}(?: ?(?:1/4|¼|/4|${anyOf("QUARTER QTR Q")})|4(?!\d))`,
    // Either half of SWNE, but not the NW of "NW of Drake"
    `${QUARTER}(?=(?:[NS][EW])*(?![A-Z]))(?! OF (?!${OF_A_LEGAL}))`,
    // S½, S/2, N2, south half, but not "S 1/2 mile"
    String.raw`(?:NORTH|SOUTH|EAST|WEST|[NSEW]) ?(?:(?:1/2|½)(?! ?${UNIT})|/2|HALF)|[NEW]2(?!\d)`,
  ].join("|"),
  /** S14, or as S2 the south half. Not "S 2 miles", "S 23 Rd", the county route of "S-6 at", or the label of "T/R/S 5N". */
  lettered: String.raw`S(?!-\d+ ${anyOf("AT AND NEAR BY")})${AFTER_LABEL}(?!${MEASURE}|\d+ ${STREET}|${A_TOWNSHIP})(${WHOLE})`,
  lots: String.raw`(?:LOTS?|TRACTS?) \d+(?:(?:,? (?:AND|&)|[,-]) ?\d+)*`,
  /** 2+ acres, 8,500 ft, 2-3', 10 to 15 acres */
  measure: `(?:${AMOUNT} ?(?:-|TO|OR|X|BY) ?)?${MEASURE}`,
  otherNumber: [
    // A decimal or a time; a fraction; an ordinal
    String.raw`\d+(?:[.:]\d+)+|${FRACTION}(?!\d)|\d+(?:ST|ND|RD|TH)\b`,
    // 4x4, #2
    String.raw`\d+X\d+|# ?\d+`,
    // A date
    String.raw`(?<![/-])\d\d?(?:/\d\d?/|-\d\d?-)\d{2,4}`,
    // A long number, such as a phone's or an incident's
    String.raw`(?:\d\d-)?\d{3,}(?:-\d+)*`,
    // 12 Example Canyon Rd
    String.raw`\d+ (?!${anyOf("OF IN ON AT BY OFF NEAR ALONG AND")})(?:[A-Z]+\.? ){1,3}${STREET}`,
    // U.S. 34
    String.raw`${NAMING}\.?[ -]?\d+[A-Z]?\b`,
    // E-654
    String.raw`(?!${anyOf("AND TO THRU OF")})[A-Z]{1,3}-?\d+(?![\d.]|[NS][ ,-]*R?\d)`,
  ].join("|"),
  number: String.raw`\d+`,
  through: `${anyOf("THRU THROUGH TO")}|-`,
  and: `${anyOf("AND INTO PLUS")}|[&+]`,
  slash: "/",
  comma: "[,;:.\n]",
  /** What a legal has between its terms. */
  filler: anyOf("OF THE IN TRS STR LEGAL"),
  word: String.raw`[\p{L}']+|${TAKEN}+`,
} as const;

export type Kind = keyof typeof KINDS;

export interface Term {
  readonly kind: Kind;
  readonly text: string;
  /** What its pattern captured. */
  readonly values: readonly (string | undefined)[];
  readonly start: number;
  readonly end: number;
}

const PATTERNS = Object.entries(KINDS).map(([kind, source]) => [kind as Kind, new RegExp(source, "yu")] as const);
const ANY_TOWNSHIP = new RegExp(`${KINDS.township}|${KINDS.rangeFirst}`);

export function hasTownship(text: string): boolean {
  return ANY_TOWNSHIP.test(text);
}

/** Splits folded text. Spaces, brackets and other marks are passed over. */
export function termsOf(text: string): Term[] {
  const terms: Term[] = [];
  for (let start = 0; start < text.length; ) {
    const term = text[start] === " " ? undefined : termAt(text, start);
    if (term) terms.push(term);
    start = term?.end ?? start + 1;
  }
  return terms;
}

function termAt(text: string, start: number): Term | undefined {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    const [found, ...values] = pattern.exec(text) ?? [];
    if (found) return { kind, text: found, values, start, end: start + found.length };
  }
  return undefined;
}

export function is(term: Term | undefined, ...kinds: Kind[]): boolean {
  return term !== undefined && kinds.includes(term.kind);
}
