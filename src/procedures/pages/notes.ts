import type { Verdict } from "../../paging/tables.ts";

// An acknowledgement stops the chase, so a note that says no to anything is doubted unless it is known to be
// harmless. Doubt costs its writer one more text, and dispatch sees the words.

const anyOf = (...patterns: string[]): RegExp => new RegExp(patterns.join("|"), "iu");

const WILL_NOT =
  "(?:can'?t|can ?not|couldn'?t|won'?t|will not|unable to|not able to|not going to|not gonna)(?: be able to)?";
const GO =
  "respond|go|come|roll|make it|take (?:it|this|that|the call)|be (?:there|responding|coming|going)|get (?:there|away|out)|do (?:it|this|that)|attend|leave|help|assist|cover";

/** Says that somebody is not coming. */
const REFUSAL = anyOf(
  String.raw`\b(?:${WILL_NOT} (?:${GO})|unable(?! to)|unavail(?:able)?|no can do|count me out)\b`,
  String.raw`\bnot (?:available|avail|responding|coming|able(?! to))\b`,
  String.raw`^(?:sorry,? |but )?(?:i )?(?:no|nope|negative|can'?t|can ?not|won'?t)(?:,? sorry)?\W*$`,
);
const SELF = String.raw`(?:(?:sorry|but|and|so|i|i'?m|i'll|we|we'?re|we'll|am|are|will|be|just|really|currently|unfortunately)\b\W*)*`;
/** What comes before a refusal that is the writer's own. */
const OF_ONESELF = new RegExp(String.raw`(?:^|[,;.!-]|\b(?:but|i|i'?m|we|we'?re)\b)\s*${SELF}$`, "i");
const OF_A_RESOURCE = /\b\p{L}+[- ]?\d+ (?:is )?$/u;
const OPENS_WITH_SELF = new RegExp(`^${SELF}`, "i");
/** After a refusal: it is only for now, or is for another page. */
const QUALIFIED = /\b(?:yet|until|till?)\b|^ (?:for|before) \d|^\W*\d{4}/i;

const NEGATION = anyOf(
  String.raw`n't\b|\b(?:not?|nope|never|none|nobody|nothing|negative|unable|unav\p{L}+|cannot|[dw]ont|cant|n/a)\b`,
  "[👎❌🚫]",
);
const HARMLESS = new RegExp(
  [
    String.raw`\b(?:no|not a) (?:problem|prob|worries|issues?|questions?|delay|additional|further|need)\b`,
    String.raw`\b(?:no|not seeing) (?:any |the )?(?:visible )?(?:smoke|column|flames?)\b`,
    String.raw`\bno(?:thing)? (?:showing|visible|structures|cell|signal|service|coverage)\b`,
    String.raw`\b(?:can'?t|cannot|don'?t|unable to) (?:see|miss|reach|raise|send the|need)\b`,
    String.raw`\b(?:not far|not sure (?:of|which|where)|won'?t be long|shouldn'?t take|negative on the)\b`,
  ].join("|"),
  "gi",
);
/** Points away from coming, unless the note also says that someone is. */
const EXCUSE = anyOf(
  String.raw`\bout of (?:town|state|service|(?:the )?(?:area|county|district|office))\b`,
  String.raw`\bon (?:vacation|leave|r ?& ?r|(?:an )?assignment)\b`,
  String.raw`\b(?:off (?:today|duty)|days? off|stuck|tied up|busy|timed out|too far|committed to)\b`,
  String.raw`\b(?:i'?m|i am|we'?re|we are) (?:out|off|away)(?:$|[,.!;]| (?:until|till?|this)\b)`,
  String.raw`\b(?:currently away|away from|get back to you|(?:reply|respond) (?:later|when))\b`,
  String.raw`^(?:but|oos|10-7)\b`,
);
/** Points away from coming even then: "en route to another fire". */
const ELSEWHERE = anyOf(
  String.raw`\b(?:another|other|different) (?:fire|call|incident)\b`,
  String.raw`\b(?:someone (?:else|to cover)|my backup|(?:find|send|call|try) another|wrong (?:number|person))\b`,
  String.raw`\b(?:sick(?! of)|hospital|drinking|beers|broken? down|wish i could|see (?:how|myself)|stop (?:texting|paging))\b`,
  String.raw`\b(?:was|would be) (?:[ei]n ?route|responding|on my way)\b`,
  String.raw`(?:^|\b(?:i'll|will|to|gonna|gotta|i) )(?:pass|decline)\b(?! (?:it|this|that|the|along))|\bsit (?:this one|it) out\b`,
  String.raw`\bun(?:abel|ble|bale|abl)\b`,
);
const COMING =
  /\b(?:[ei]n ?route|responding|rolling|(?:i'?m|we'?re) coming|coming (?:from|in)|on (?:my|our|the) way|omw|sending|(?:will|can) respond(?! later| when)|i'll take it|on it|be there in|eta|\d+ ?min(?:ute)?s?)\b/gi;

/** Whether it says that someone is coming, in a clause with no "not" before that. */
export function mentionsComing(note: string): boolean {
  const clauseBefore = (index: number): string => note.slice(0, index).replace(/^.*(?:[,;.!]|\bbut\b)/i, "");
  return [...note.matchAll(COMING)].some(({ index }) => !isNegative(clauseBefore(index)));
}

export function mentionsRefusal(note: string): boolean {
  return REFUSAL.test(note);
}

/** Whether a text opens by saying that its writer is not coming. */
export function isRefusal(text: string): boolean {
  return REFUSAL.exec(text.replace(OPENS_WITH_SELF, ""))?.index === 0;
}

/** What an acknowledgement comes to, with this note after it. */
export function verdictOfNote(note: string): Verdict | "unclear" {
  const refusal = REFUSAL.exec(note);
  const isComing = mentionsComing(note) && !ELSEWHERE.test(note);
  if (!refusal)
    return isComing || !(isNegative(note) || EXCUSE.test(note) || ELSEWHERE.test(note)) ? "ack" : "unclear";

  const [before, after] = [note.slice(0, refusal.index), note.slice(refusal.index + refusal[0].length)];
  if (!OF_ONESELF.test(before))
    return isComing && OF_A_RESOURCE.test(before) && !REFUSAL.test(after) ? "ack" : "unclear";
  return QUALIFIED.test(after) || note.includes("?") || mentionsComing(note) ? "unclear" : "unable";
}

function isNegative(words: string): boolean {
  return NEGATION.test(words.replace(HARMLESS, ""));
}
