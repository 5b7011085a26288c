import { soundsAlarm } from "./alarms.ts";

// Phones send some texts by themselves. None of them is an answer, whatever words it quotes.

const REACTION_VERB =
  /^(liked|loved|disliked|laughed at|emphasi[sz]ed|questioned|reacted\b.{0,40}\bto|removed\b.{0,40}\bfrom)\s+(["“'‘]|an? (image|message|attachment))/isu;
/** In any language: a few words or an emoji, then a quotation that runs to the end. */
const QUOTATION = /^[^\d"“„«「]{1,40}["“„«「](.{12,})$/su;
const EMOJI_TO = /^\p{Extended_Pictographic}[^\p{L}\d]*\p{L}+\s*["“„«]/u;
const QUOTED = /["“„«「](?:.*["”“»」]|.*)/su;
const QUOTES_A_PAGE = /^\s*SMOKE REPORT: Response Zone|\d\d:\d\d Reply ACK \d{4}/;

/** What only a machine says. */
const AUTOMATIC = new RegExp(
  [
    "\\bauto(?:matic|mated)?[- ]?(?:reply|responder|text|message)",
    // An engine too can be on automatic response.
    "(?:^\\W*|this is an? )auto(?:matic|mated)?[- ]?response",
    "(?:do not disturb|focus)(?: while driving)? (?:is )?turned on",
    "driving with (?:focus|do not disturb)",
    "not receiving notifications",
    "(?:number|mailbox|inbox|texts|messages|replies) (?:is|are) not monitored",
    "message blocking is active",
    "^free msg",
  ].join("|"),
  "i",
);
/** What a person might say too. */
const PERHAPS_AUTOMATIC =
  /^(?!copy\b|10-4|.*\b(?:en ?route|on my way)).*out of (?:the )?office|do not disturb (?:is )?on|sent from my (?:car|vehicle)/is;
const OPENS_WITH_A_CODE = /^\W*\p{L}*\W*\d{4}/u;

export type MachineText = "reaction" | "automatic" | "perhaps-automatic";

/** No machine answers a page by its code: "copy 1042, sent from my car" was typed by someone. */
export function readMachineText(text: string, isCommand = false): MachineText | undefined {
  if (REACTION_VERB.test(text) || EMOJI_TO.test(text) || QUOTES_A_PAGE.test(QUOTATION.exec(text)?.[1] ?? "")) {
    // Someone may have gone on typing after it.
    return soundsAlarm(text.replace(QUOTED, "")) ? undefined : "reaction";
  }
  if (isCommand && OPENS_WITH_A_CODE.test(text)) return undefined;
  if (AUTOMATIC.test(text)) return "automatic";
  return PERHAPS_AUTOMATIC.test(text) ? "perhaps-automatic" : undefined;
}
