import type { CadSource } from "./config.ts";
import { anyOf, literal } from "./words.ts";

const OVER = anyOf("closed cleared completed? cancell?ed");
const OVER_AT = anyOf(`${OVER} close clear clr cmplt cancel in_quarters avail(?:able)?`);
const BEGUN_AT = anyOf("disp(?:atch(?:ed)?)? dsp? en_?route enrt? on_scene f?os arriv(?:ed|al) received");
const DATE = String.raw`\d{1,4}[/-]\d\d?(?:[/-]\d{1,4})?`;
/** A time that has not come yet is printed as zeros. */
const TIME = String.raw`(?!00[:.]?00)(?:\d\d?[:.]\d\d(?:[:.]\d\d)?(?: ?[ap]m)?|[012]\d[0-5]\d\b)`;
const AT = String.raw`(?: time| at)?[ \t:=-]*(?:${DATE} )?${TIME}`;
/** In "Hwy 34 closed 14:10" and "Road status: closed" it is the road that is, so the words must open their field. */
const OPENS = String.raw`(?:^|[;|,/\\\t]|${TIME}) *`;

const SAYS_SO = new RegExp(
  [
    String.raw`\b${anyOf("(?:run|closing|close_?out|final|clear|times?)_report")}\b`,
    String.raw`\b(?:call|incident|event)(?: is| has been| status:?)? ${OVER}\b(?! ?[:=])`,
    String.raw`${OPENS}status[\s:=]+${OVER}\b`,
  ].join("|"),
  "im",
);
const ENDED = new RegExp(`${OPENS}(?:(?:call|incident|time) )?${OVER_AT}${AT}`, "im");
const BEGUN = new RegExp(`\\b${BEGUN_AT}${AT}`, "i");
/** "Closed: Brush Fire", "BRUSH FIRE - CANCELLED" */
const IN_A_TITLE = new RegExp(
  `^\\W*(?:${OVER}\\b|cancel\\b|${OVER_AT} ?[:\\])-])|(?:^|fire |[(:-] ?)${OVER}\\W*$`,
  "i",
);
/** A note that is only the word, or a line of one that adds only its time. */
const ALONE = new RegExp(String.raw`^\W*${OVER}[.!* ]*(?:\n|$)|(?:^|\n)[ *-]*${OVER_AT}${AT} *(?:\n|$)`, "i");
const LIVE_AGAIN = /\bre-?(?:open|kindl|dispatch|page|tone)/i;

/** Whether a page tells that its call is over. `titles` are its subject and its type. */
export function isClosingReport(
  page: string,
  titles: readonly string[],
  notes: readonly string[],
  { closing }: CadSource,
): boolean {
  if (LIVE_AGAIN.test(page)) return false;
  return (
    closing.some((words) => new RegExp(`(?<!\\w)${literal(words)}(?!\\w)`, "i").test(page)) ||
    SAYS_SO.test(page) ||
    titles.some((title) => IN_A_TITLE.test(title)) ||
    notes.some((note) => ALONE.test(note)) ||
    (ENDED.test(page) && BEGUN.test(page))
  );
}
