import { STREET } from "./shapes.ts";
import { anyOf, MEASURE, ROUTE } from "./words.ts";

export const NUMBER_MARK = "[number]";

const GAP = String.raw`(?: ?[-./\u2010-\u2014] ?| )`;
/** Digits that go on to either side are part of something longer, such as an incident's number. */
const [OPENS, ENDS] = [String.raw`(?<!\d|\d[.-])`, String.raw`(?!\d|[.-]\d)`];
const WITH_AREA_CODE = new RegExp(
  String.raw`(?<!\d|\d\.)(?:\+?1${GAP}?)?(?:\(\d{3}\)|\d{3})${GAP}?\d{3}${GAP}?\d{4}(?!\d|\.\d)`,
  "g",
);
const LOCAL = new RegExp(String.raw`${OPENS}([2-9]\d\d)(${GAP}?)(\d{4})${ENDS}`, "g");

const SAYS_PHONE = new RegExp(
  `\\b${anyOf("cb c/b call(?:_?back)? caller ph phone cell tel rp contact")}(?: (?:at|is|number|no))?[\\s:#=.-]*$`,
  "i",
);
const SAYS_ROUTE = new RegExp(`\\b${ROUTE}[ -]?$`, "i");
const SAYS_RANGE = new RegExp(`^ ?(?:(?:blk|block|[NSEW]|${MEASURE}|${ROUTE} ?\\d+)\\b|${STREET})`, "iu");
const CONTEXT = 60;

/** Blots out what is shaped like a phone number. With `isAddress`, a range that opens it is of house numbers. */
export function withoutPhoneNumbers(text: string, isAddress = false): string {
  return text
    .replace(WITH_AREA_CODE, NUMBER_MARK)
    .replace(LOCAL, (whole, low: string, gap: string, high: string, at: number, all: string) => {
      const before = all.slice(Math.max(0, at - CONTEXT), at);
      const after = all.slice(at + whole.length, at + whole.length + CONTEXT);
      if (SAYS_PHONE.test(before)) return NUMBER_MARK;
      // Seven digits with nothing between them are as likely a northing or a record's number.
      if (!gap || (gap === " " && SAYS_ROUTE.test(before))) return whole;
      const isRound = low.endsWith("00") && /(?:00|99)$/.test(high);
      const isRange = isRound || SAYS_RANGE.test(after) || (isAddress && at === 0 && /^ \p{L}/u.test(after));
      return isRange && !high.startsWith("0") ? whole : NUMBER_MARK;
    });
}
