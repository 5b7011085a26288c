import { nameKey } from "../../kernel/wording/names.ts";
import type { CadSource } from "./config.ts";
import { anyOf, wordPattern } from "./words.ts";

const OVER = anyOf("closed? clear(?:ed)? clr completed? cmplt cancell?(?:ed)?");
const TIME = String.raw`\d\d?[:.]\d\d(?:[:.]\d\d)?(?: ?[ap]m)?`;
const DATE = String.raw`\d{1,4}[/-]\d\d?(?:[/-]\d{1,4})?`;

const REPORT = wordPattern(
  anyOf("(?:run|closing|close_?out|final|clear|times?)_report"),
  `(?:call|incident|event|status)(?: is| has been|:)? ${OVER}(?! ?[:=])`,
);
/** A field that opens with the word and gives a time. In "Hwy 34 closed 14:10" it is the road that is. */
const STAMP = new RegExp(
  String.raw`(?:^|[;|,/\\\t]|${TIME})[ ]*(?:(?:call|incident|time) )?${OVER}(?: time| at)?[ \t:=-]*(?:${DATE} )?(?!00[:.]00)${TIME}`,
  "im",
);
/** A run report lists the call's other times too, or holds nothing that a crew would need. */
const EARLIER_STAMP = new RegExp(
  String.raw`\b${anyOf("disp(?:atch(?:ed)?)? dsp? en_?route enrt on_scene f?os arriv(?:ed|al) received")}(?: time)?[ \t:=-]*(?:${DATE} )?${TIME}`,
  "i",
);
/** "Closed: Brush Fire", "BRUSH FIRE - CANCELLED" */
const IN_A_TITLE = new RegExp(`^\\W*${OVER}\\b(?! (?:creek|lake))|\\b${OVER}\\W*$`, "i");
const ALONE = new RegExp(`^\\W*(?:closed|cleared|cancell?ed)(?:\\W*$|[ :-]+(?:at )?(?:${DATE} )?${TIME}\\W*$)`, "i");
const LIVE_AGAIN = /\bre-?(?:open|kindl|dispatch|page|tone)/i;

/** Whether a page tells that its call is over. `titles` are its subject and its type. */
export function isClosingReport(
  page: string,
  titles: readonly string[],
  notes: readonly string[],
  source: CadSource,
): boolean {
  if (LIVE_AGAIN.test(page)) return false;
  return (
    source.closing.some((words) => nameKey(page).includes(nameKey(words))) ||
    REPORT.test(page) ||
    titles.some((title) => IN_A_TITLE.test(title)) ||
    notes.some((note) => ALONE.test(note)) ||
    (STAMP.test(page) && (EARLIER_STAMP.test(page) || notes.every((note) => STAMP.test(note))))
  );
}
