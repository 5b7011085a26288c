import { takeCode } from "../../commands/command.ts";
import { toGsm } from "../../text/gsm.ts";
import { oneLine } from "../../text/plain.ts";
import type { Verdict } from "../tables.ts";

export interface AnswerReading {
  /** "unclear" when the words could be taken either way, and the person must be asked. */
  readonly verdict: Verdict | "unclear";
  readonly code: number | undefined;
  readonly note: string;
}

const END = String.raw`(?![\p{L}'])[\s,;:.!-]*`;
const ACK = new RegExp(
  String.raw`^(?:ack(?:ed|'d|nowledged?)?|(?:copy|copied|roger)(?: that)?|10[- ]?4(?!\d)(?<!104)|ok(?:ay)?|o\.k\.?|received|got it)${END}`,
  "iu",
);
const UNABLE = new RegExp(`^unable(?: to respond(?: to)?)?${END}`, "iu");

/** The page's own instruction, typed back with its first word or in quotation marks. */
const AS_INSTRUCTED = /^(?:reply )?"?(ack ?\d+)"?$/i;

const WILL_NOT =
  "(?:can'?t|can ?not|couldn'?t|won'?t|will not|unable to|not able to|not going to|not gonna)(?: be able to)?";
/** Says that the writer is not coming. */
const REFUSAL = new RegExp(
  String.raw`\b(?:${WILL_NOT} (?:respond|go|come|make it|take (?:it|this|that|the call)|be there|get (?:there|away)|do it|attend|leave|help|assist|cover)` +
    String.raw`|unable(?! to)|unavail(?:able)?|not (?:available|avail|responding|coming|able(?! to))|no can do|count me out)\b` +
    String.raw`|^(?:sorry,? |but )?(?:i )?(?:no|nope|negative|can'?t|can ?not|won'?t)(?:,? sorry)?\W*$`,
  "i",
);
/** Points away from a plain acknowledgement without being a plain refusal. */
const DOUBT = new RegExp(
  [
    String.raw`\b(?:out of|not in) (?:town|state|service|(?:the )?area)\b`,
    String.raw`\b(?:on (?:vacation|leave|another (?:fire|call|incident))|off (?:today|duty)|days? off|sick)\b`,
    String.raw`\b(?:someone else|(?:find|send|call|try) another|wrong (?:number|person)|(?:don'?t|do not) think (?:i|we) can)\b`,
    String.raw`\bnot (?:going|en ?route|on (?:call|duty)|sure|me)\b`,
    String.raw`\b(?:i'?m|i am|we'?re|we are) (?:out|off)(?:$|[,.!;]| (?:until|till?|this)\b)`,
    "^(?:no|nope|negative)[,.!;]",
    "^(?:sorry,? |but )?(?:i )?(?:can'?t|can ?not|won'?t)(?:[,.!;]| (?:today|tonight|now|right now))",
  ].join("|"),
  "i",
);
const COMING = /(?<!not )\b(?:en ?route|responding|on (?:my|our|the) way|omw|sending|will respond|eta)\b/i;
const ABOUT_ANOTHER = /\b(?:[a-z]+[- ]?\d+|he|she|they|engine|crew)\s+(?:is |are )?$/i;

/** Reads `Ack`, `ack1042`, `1042 copy`, `10-4 enroute`, `unable 1042` or `can't respond`. */
export function readAnswer(typed: string): AnswerReading | undefined {
  const text = toGsm(oneLine(typed)).replace(AS_INSTRUCTED, "$1");
  const before = takeCode(text);
  const unable = UNABLE.exec(before.rest)?.[0];
  const ack = ACK.exec(before.rest)?.[0];
  const rest = before.rest.slice((unable ?? ack ?? "").length);
  const afterWord = before.code === undefined && (unable ?? ack) ? takeCode(withoutSecondAck(rest)) : undefined;
  const code = before.code ?? afterWord?.code;
  const note = (afterWord?.rest ?? rest).trim();

  if (unable) {
    // "Unable to locate" is a report from the field, not a refusal.
    const verdict = /^\?|^to (?:locate|find|see|reach|contact|confirm|access|raise)\b/i.test(note)
      ? "unclear"
      : "unable";
    return { verdict, code, note };
  }
  if (ack || code !== undefined) {
    const questioning = note.startsWith("?") || (note.includes("?") && (code === undefined || !ack));
    const verdict = questioning ? "unclear" : verdictOf(note);
    // A code with other words, and none of them "ack" or "enroute", could be saying anything about the page.
    const bare = verdict === "ack" && !ack && /\p{L}/u.test(note) && !COMING.test(note);
    return { verdict: bare ? "unclear" : verdict, code, note };
  }
  const refuses = REFUSAL.exec(text.replace(/^(?:sorry\W+)?(?:(?:i'?m|i am|i|we'?re|we) )?/i, ""))?.index === 0;
  return refuses && /\s|unav/i.test(text) ? { verdict: verdictOf(text), code, note: text } : undefined;
}

/** "ok, ack 1042" and "10-4 copy" say it twice. */
function withoutSecondAck(text: string): string {
  return text.replace(ACK, "");
}

function verdictOf(note: string): AnswerReading["verdict"] {
  const refusal = REFUSAL.exec(note);
  if (!refusal) return DOUBT.test(note) && !COMING.test(note) ? "unclear" : "ack";
  const mixed = COMING.test(note) || note.includes("?") || ABOUT_ANOTHER.test(note.slice(0, refusal.index));
  return mixed ? "unclear" : "unable";
}
