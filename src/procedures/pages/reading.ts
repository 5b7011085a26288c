import { takeCode } from "../../conversation/command.ts";
import { toGsm } from "../../kernel/wording/gsm.ts";
import { oneLine } from "../../kernel/wording/plain.ts";
import type { Verdict } from "../../paging/tables.ts";
import { isRefusal, mentionsComing, verdictOfNote } from "./notes.ts";

export interface AnswerReading {
  /** "unclear" when the words could be taken either way, and the person must be asked. */
  readonly verdict: Verdict | "unclear";
  readonly code: number | undefined;
  readonly note: string;
}

const END = String.raw`(?![\p{L}'])[\s,;:.!-]*`;
const ACK = new RegExp(
  `^(?:ack(?:ed|'d|nowledged?)?|(?:copy|copied|roger)(?: that)?|10[- ]?4(?!\\d)(?<!104)|ok(?:ay)?|o\\.k\\.?|received|got it)${END}`,
  "iu",
);
const UNABLE = new RegExp(`^unable(?: to respond(?: to)?)?${END}`, "iu");

/** The page's own instruction, typed back with its first word, or with marks around it or its code. */
const AS_INSTRUCTED = /^(?:reply )?["'*]?(ack) ?["([]?(\d*)["'*)\]]?$/i;
/** Makes "copy", "roger" or "received" the first word of some other sentence. */
const RUNS_ON = /^(?:of|to (?!the\b)|an?|in error|wrong|said|says|so|wait|(?:\p{L}+ )?(?:is|was|has))\b/iu;
const ASKS = /^(?:who|what|where|when|which|why|how)\b/i;

/** Reads `Ack`, `ack1042`, `1042 copy`, `10-4 enroute`, `unable 1042` or `can't respond`. */
export function readAnswer(typed: string): AnswerReading | undefined {
  const text = toGsm(oneLine(typed)).replace(AS_INSTRUCTED, "$1 $2");
  const before = takeCode(text);
  const unable = UNABLE.exec(before.rest)?.[0];
  const ack = ACK.exec(before.rest)?.[0];
  const rest = before.rest.slice((unable ?? ack ?? "").length);
  const afterWord = before.code === undefined && (unable ?? ack) ? takeCode(withoutSecondAck(rest)) : undefined;
  const code = before.code ?? afterWord?.code;
  const note = (afterWord?.rest ?? rest).trim();

  if (unable) {
    // "Unable to locate" is a report from the field, not a refusal.
    const isReport = /^to\b/i.test(note) && !isRefusal(`unable ${note}`);
    return { verdict: isReport || note.startsWith("?") ? "unclear" : "unable", code, note };
  }
  if (ack || code !== undefined) {
    const verdict = verdictOfNote(note);
    const isLoose = verdict === "ack" && isLooseAck(ack, code, note);
    return { verdict: isLoose || note.startsWith("?") ? "unclear" : verdict, code, note };
  }
  return isRefusal(text) && /\s|unav/i.test(text) ? { verdict: verdictOfNote(text), code, note: text } : undefined;
}

/** "ok, ack 1042" and "10-4 copy" say it twice. */
function withoutSecondAck(text: string): string {
  return text.replace(ACK, "");
}

/** With only the word or only the code, what follows may show that it was no answer at all. */
function isLooseAck(word: string | undefined, code: number | undefined, note: string): boolean {
  if (!word) return note.includes("?") || (/\p{L}/u.test(note) && !mentionsComing(note));
  if (code !== undefined) return false;
  const isEveryday = !/^(?:ack|10)/i.test(word);
  const runsOn = /\p{L} $/u.test(word) && RUNS_ON.test(note) && !mentionsComing(note);
  return note.includes("?") || (isEveryday && (ASKS.test(note) || runsOn));
}
