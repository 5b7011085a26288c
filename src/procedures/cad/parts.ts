import type { FedMessage } from "../../conversation/feed.ts";
import { anyOf, MEASURE } from "./words.ts";

/** One of the texts that a long page was sent in. */
export interface Part {
  readonly number: number;
  readonly total: number;
  readonly text: string;
}

/** Stands where a part is missing. */
export const GAP = "[...]";

const COUNT = "([1-9]) ?(?:/|of) ?([1-9])";
const BRACKETED = String.raw`[([](?:part |msg |page )?${COUNT}[)\]]`;
const WORDED = `(?:part|msg|pg|page) ${COUNT}`;
/** "1/2 mile north" opens with a distance, and "7/8" or "1/2 14:02" with a date. */
const BARE = String.raw`(?!\d/[6-9])${COUNT}(?=[:\s])(?! ?(?:${MEASURE}\b|of\b|way\b|\d\d?:\d\d))`;
const OPENING = new RegExp(String.raw`^\s*(?:\(con'?t\) ?)?(?:${BRACKETED}|${WORDED}|${BARE}):?[ \n]?`, "i");
const CLOSING = new RegExp(String.raw` ?(?:${BRACKETED}|\b${WORDED}|(?<=\s)([1-9]) of ([2-9]))\s*$`, "i");
/** What a carrier's mail gateway puts around the parts. */
const WRAPPING = [/^FRM:.*\n/, /(?<=^|^SUBJ:.*\n)MSG:/, /\n?\((?:con'?t|end)\)(?: \d of \d)?\s*$/i];

/** The end of a text, as far back as it could be part of a position or of a phone number. */
const LAST_NUMBERS = new RegExp(
  `(?:(?<=^|[\\s:=])(?:(?=[^\\s:]*\\d)[^\\s:]+|${anyOf("[NSEWTR] [NS][EW] sec\\p{L}* township twp range rng and")}\\.?|[,/&-]+)(?:\\s+|$))+$`,
  "iu",
);
const LONGEST_POSITION = 80;
const MISLEADS_IF_CUT = /\d[.°+]|\d[NS]\b|\b[TR]\d+[NSEW]|\bsec|\d{3}\W+\d|\d{5}/i;

export function readPart(message: string): Part | undefined {
  const marker = OPENING.exec(message) ?? CLOSING.exec(message);
  const [number = 0, total = 0] = marker?.slice(1).filter(Boolean).map(Number) ?? [];
  if (!marker || number > total) return undefined;
  const text = WRAPPING.reduce((sofar, wrapping) => sofar.replace(wrapping, ""), message.replace(marker[0], ""));
  return { number, total, text };
}

/** In order, with GAP for each run of parts that are not there. No number that a gap may have cut is kept. */
export function joinParts(parts: readonly Part[]): string {
  const total = parts[0]?.total ?? 0;
  const texts = Array.from({ length: total }, (_, at) => parts.find(({ number }) => number === at + 1)?.text);
  return texts.reduce<string>((sofar, text, at) => {
    const followsGap = at > 0 && texts[at - 1] === undefined;
    if (text === undefined) return followsGap ? sofar : `${withoutCutNumbers(sofar)} ${GAP} `;
    return followsGap ? sofar + text.replace(/^[\d\s.,°'"+-]+/, "") : sofar + seamOf(sofar, text) + text;
  }, "");
}

function withoutCutNumbers(text: string): string {
  const cut = LAST_NUMBERS.exec(text.slice(-LONGEST_POSITION))?.[0] ?? "";
  return (MISLEADS_IF_CUT.test(cut) ? text.slice(0, -cut.length) : text).trimEnd();
}

/** A text is cut anywhere, even within a word, and a carrier may trim the space at which it was. */
function seamOf(before: string, after: string): string {
  const isNewWord = /^(?:\p{Ll}[\p{Lu}\d]|\d\p{Lu}\p{L})/u.test(before.slice(-1) + after);
  return isNewWord ? " " : "";
}

/** A mail may have its number in its subject. The first part keeps the rest of that. */
export function partOf({ subject = "", bodies: [body = ""] }: FedMessage): Part | undefined {
  const numbered = readPart(`${subject} `);
  const part = readPart(body) ?? (numbered && { ...numbered, text: body });
  const heading = (numbered?.text ?? subject).trim();
  return part?.number === 1 && heading ? { ...part, text: `Subject: ${heading}\n${part.text}` } : part;
}
