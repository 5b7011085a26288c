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
const OPENS = String.raw`(?:^|[;|,/\\\t\]]|\. |${TIME})[ *-]*`;
/** And in "cleared 14:10 from the last call" or "run report to follow", they must end it. */
const ENDS = String.raw`(?=[ *.!)-]*(?:$|[;|,/\\\t]|\d|\p{L}+(?: \p{L}+)?:|(?:by|per|at) |${OVER_AT}|${BEGUN_AT}))`;
/** What follows is of other calls. */
const HISTORY = /\b(?:history|(?:prior|previous|past|recent|related) (?:calls|incidents|events))\b/i;

const REPORT = anyOf("(?:run|closing|close_?out|final|clear|times?)_report");
const SAYS_SO = new RegExp(
  [
    String.raw`(?:${OPENS}|: *)(?:${REPORT}|(?:call|incident|event)(?: is| has been| status:?)? ${OVER}\b(?! ?[:=]))(?::|${ENDS})`,
    String.raw`${OPENS}status[\s:=]+${OVER}\b`,
  ].join("|"),
  "imu",
);
const ENDED = new RegExp(`${OPENS}(?:(?:call|incident|time) )?${OVER_AT}${AT}${ENDS}`, "imu");
const BEGUN = new RegExp(`\\b${BEGUN_AT}${AT}|\\bdisposition: *\\w`, "i");
const EACH_SENT = new RegExp(`\\b${anyOf("disp(?:atch(?:ed)?)? dsp?")}${AT}`, "gi");
const EACH_ENDED = new RegExp(`\\b${OVER_AT}${AT}`, "gi");
/** "Closed: Brush Fire", "BRUSH FIRE - CANCELLED" */
const IN_A_TITLE = new RegExp(
  `\\b${REPORT}\\b|^\\W*(?:${OVER}\\b|cancel\\b|${OVER_AT} ?[:\\])-])|(?:^|fire |[(:-] ?)${OVER}\\W*$`,
  "i",
);
/** A note that is only the word, or a line of one that adds only its time. */
const ALONE = new RegExp(String.raw`^\W*${OVER}[.!* ]*(?:\n|$)|(?:^|\n)[ *-]*${OVER_AT}${AT} *(?:\n|$)`, "i");
const LIVE_AGAIN = /\bre-?(?:open|kindl|dispatch|page|tone)/i;

/**
 * Whether a page tells that its call is over. A wrong yes keeps a fire from being paged, so words within a sentence never count.
 * `titles` are its subject and its type.
 */
export function isClosingReport(
  whole: string,
  titles: readonly string[],
  notes: readonly string[],
  { closing }: CadSource,
): boolean {
  if (LIVE_AGAIN.test(whole)) return false;
  const [page = ""] = whole.split(HISTORY);
  const isAnyoneStillOut = (page.match(EACH_SENT)?.length ?? 0) > (page.match(EACH_ENDED)?.length ?? 0);
  return (
    closing.some((words) => new RegExp(`(?<!\\w)${literal(words)}(?!\\w)`, "i").test(page)) ||
    SAYS_SO.test(page) ||
    titles.some((title) => IN_A_TITLE.test(title)) ||
    (!isAnyoneStillOut &&
      (notes.some((note) => ALONE.test(note.split(HISTORY)[0] ?? "")) || (ENDED.test(page) && BEGUN.test(page))))
  );
}
