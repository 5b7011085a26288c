import { takeCode } from "../../../conversation/command.ts";
import { toGsm } from "../../../kernel/wording/gsm.ts";
import { oneLine } from "../../../kernel/wording/plain.ts";
import { ownWords } from "../own-words.ts";

export type OfferAnswer = "accept" | "decline";

export interface ReplyReading {
  readonly code: number | undefined;
  /** What follows the code on the first line. */
  readonly rest: string;
  /** The lines after that, up to a signature or a quoted message. */
  readonly more: string;
  /** It asks, hedges or says the opposite, and so is not acted on. */
  readonly doubtful: boolean;
}

const HEDGE =
  "if|unless|maybe|might|probably|possibly|perhaps|pending|provided|depend\\w*|assuming|as long as|stand ?by|wait";
const NOT_SETTLED =
  "check(?:ing)?|hopefully|think|once|(?:when|after) (?:i|we) (?:find|check|hear|talk|know)|(?:will|to) confirm|(?:need|requir)\\w* back-?fill|back-?fill (?:is )?(?:needed|required)";
const SECOND_THOUGHTS = "oops|nvm|never ?mind|jk|mistake|wrong|hold on|tbd";
const DOUBT: Record<OfferAnswer, RegExp> = {
  accept: new RegExp(
    String.raw`\?|👎|n't\b|\b(?:${HEDGE}|${SECOND_THOUGHTS}|but|only|instead|likely|contingent|dont|none|nobody|tentative\w*|conditional\w*|subject to|${NOT_SETTLED}|not|no(?! problem)|nope|never|negative|cant|wont|cannot|unable|unavailable|declin\w*|cancel\w*|disregard)\b`,
    "i",
  ),
  decline: new RegExp(
    String.raw`\?|\b(?:${HEDGE}|${SECOND_THOUGHTS}|for now|actually|can (?:go|send|take|fill))\b|^(?:no|not)\W*$|(?<!not |n't |to )\baccept`,
    "i",
  ),
};
/** Further down an email, "if" and "not" are more likely a disclaimer than a condition. */
const AFTERTHOUGHT = /^(?:but|only|unless|provided|as long as|actually|if (?!you\b))/im;
const COURTESY = /\b(?:it|this|that|the|offer|order|assignment|please|thanks|thank you|thx|sorry)\b|[^\p{L}\d]/giu;

const FIRM =
  /\b(?:leav|depart|roll|mobiliz)\w*|\b(?:et[ad]|[ei]n ?route|on (?:our|the) way|roster|ready|sending|yes|confirmed|happy|glad|good to go|no problem|(?:can|will|we'll) (?:do|go|take|fill|send|be|have))\b/i;

const AGREES =
  /^(?:y|ya|yes+|yeah|yep|yup|sure|affirm(?:ative)?|we(?:'ll| will| can) (?:take|go|fill))(?![\p{L}'])/iu;
const DISAGREES = /^(?:n|no|nope|negative|pass)(?![\p{L}'])/iu;
const SPEAKS_OF_ANSWERING = /^(?:\S+\s+){0,6}(?:accept|declin)/i;

/** Reads what follows `accept` or `decline`. */
export function readReply(choice: OfferAnswer, words: string): ReplyReading {
  const own = ownWords(words);
  const [paragraph = "", ...later] = own.split(/\n\s*\n/);
  const { code, rest } = takeCode(own.replace(/^(?:(?:the|offer|order|code)\b\s*)+(?=#?\d)/i, ""));
  const [first = "", ...more] = rest.split("\n");
  const said = toGsm(oneLine(takeCode(paragraph).rest));
  return {
    code,
    rest: first.trim(),
    more: oneLine(more.join(" ")),
    doubtful: DOUBT[choice].test(said) || (choice === "accept" && AFTERTHOUGHT.test(later.join("\n"))),
  };
}

/** Whether words say no more than "it, thanks". */
export function isMereCourtesy(words: string): boolean {
  return words.replace(COURTESY, "") === "";
}

/** Whether a note leaves an acceptance standing: it says that they are going, or is only a name or a number. */
export function isFirm(note: string): boolean {
  const isSignature = !/(?<![\p{L}\d'])\p{Ll}/u.test(note.replace(/\b(?:with|and|of|from)\b/g, ""));
  return isMereCourtesy(note) || isSignature || FIRM.test(toGsm(note));
}

/** `yes`, `no` or `can't accept`: about an offer, surely, but no answer to one. */
export function isLooseReply(text: string): boolean {
  return [AGREES, DISAGREES, SPEAKS_OF_ANSWERING].some((pattern) => pattern.test(toGsm(text)));
}
