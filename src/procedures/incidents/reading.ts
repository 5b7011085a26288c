import { QUALIFYING } from "../../conversation/vocabulary/meanings.ts";
import { means, termsOf } from "../../conversation/vocabulary/terms.ts";
import { oneLine } from "../../kernel/wording/plain.ts";
import type { Disposition, Facts, Staging } from "./tables.ts";

const END = String.raw`(?![\p{L}'’])[\s,;:.!-]*`;

/** The first of `phrases` that a text opens with, and what follows it. */
function takePhrase<T>(
  text: string,
  phrases: readonly (readonly [T, string])[],
): { found: T; rest: string } | undefined {
  const line = oneLine(text);
  for (const [found, phrase] of phrases) {
    const opening = new RegExp(`^(?:${phrase})${END}`, "iu").exec(line)?.[0];
    if (opening !== undefined) return { found, rest: line.slice(opening.length) };
  }
  return undefined;
}

const DISPOSITIONS: readonly (readonly [Disposition, string])[] = [
  ["false-alarm", "(?:out\\W+)?(?:as )?false[ -]?alarm"],
  ["unable-to-locate", "(?:out\\W+)?(?:as )?(?:unable[ -]to[ -]locate|utl)"],
  ["not-ours", "(?:out\\W+)?(?:as )?(?:not[ -]ours|not our (?:fire|jurisdiction))"],
  ["turned-over", "(?:out\\W+)?(?:as )?turned[ -]over"],
  ["out", "(?:as |fire (?:is )?)?out"],
];

export function readDisposition(words: string): { outcome: Disposition; note: string } | undefined {
  const said = takePhrase(words, DISPOSITIONS);
  return said && { outcome: said.found, note: said.rest };
}

const FIRE = "(?:(?:wild ?)?fire)";
const CONFIRMATIONS: readonly (readonly [NonNullable<Facts["confirmed"]>, string])[] = [
  ["fire", `(?:${FIRE}\\W+)?(?:not|non)[ -]?escalating(?: ${FIRE})?`],
  ["escalating", `(?:${FIRE}\\W+(?:and )?)?escalating(?: ${FIRE})?`],
  ["fire", `${FIRE}(?!.*escalat)|$`],
];

/** Undefined for words that may say something else, such as "no fire" or "fire, may be escalating". */
export function readConfirmation(words: string): { confirmed: "fire" | "escalating"; note: string } | undefined {
  const said = takePhrase(words, CONFIRMATIONS);
  return said && !/^(?:is )?out\b/i.test(said.rest) ? { confirmed: said.found, note: said.rest } : undefined;
}

const LAW_TASKS: readonly (readonly [string, string])[] = [
  ["animal evacuation", "(?:large )?(?:animals?|livestock)(?: evac(?:uations?|s)?)?"],
  ["evacuation", "evac(?:uations?|uate|s)?"],
  ["road closure", "(?:road ?)?closures?|(?:close )?roads?"],
  ["missing person", "missing(?: persons?| people)?"],
];

export interface LawTask {
  readonly task: string;
  readonly details: string;
}

export function readLawTask(words: string): LawTask | undefined {
  const [ending = ""] = /^(?:cancel|lift|end|stop)(?: the)? /i.exec(words) ?? [];
  const said = takePhrase(words.slice(ending.length), LAW_TASKS);
  if (!said) return undefined;
  const [, place = "", last] = /^(.*?)\W*\b(?:is )?(cancell?ed|lifted)\W*$/i.exec(said.rest) ?? [];
  const [first] =
    /^(?:is )?(?:cancell?ed|lifted|over|(?:not|no longer) needed)\b(?! the)\W*/i.exec(said.rest) ?? [];
  const endsLast = last !== undefined && isOnlyAPlace(place);
  const details = first ? said.rest.slice(first.length) : endsLast ? place : said.rest;
  return { task: ending || first || endsLast ? `cancel ${said.found}` : said.found, details };
}

/** In "Canyon Road, the tanker is cancelled" and "Canyon Road should not be lifted", the evacuation stands. */
function isOnlyAPlace(words: string): boolean {
  return !termsOf(words).some((term, at) => (at > 0 && term.gap) || means(term, "verb", "negation", ...QUALIFYING));
}

/** In "staging 1 mile up the road" the number is no level. */
const COUNT =
  /^(?:[12]|one|two)(?:[./]\d| ?(?:mile(?! ?(?:marker|post))|mi|km|block|engine|truck|crew|tender)s?\b)/i;

/** Reads `1 [PLACE]` or `level 2 MANAGER; PLACE; CONTACT`, whose parts may be labelled and then come in any order. */
export function readStaging(words: string): Staging | undefined {
  const [opening, level] = /^(?:level\s*|l)?([12]|one|two)(?![\p{L}\d])[\s,;:.-]*/iu.exec(words) ?? [];
  if (!opening || !level || COUNT.test(words)) return undefined;
  const rest = words.slice(opening.length);
  if (/1|one/i.test(level)) return { level: 1, place: oneLine(rest), manager: "", contact: "" };

  const labelled: Record<string, string> = {};
  const bare = rest.split(/[;\n]/).flatMap((part) => {
    const [, label, text = ""] = /^(manager|place|location|at|contact)\b[\s:]*(.*)$/i.exec(oneLine(part)) ?? [];
    if (label) labelled[/^(?:location|at)$/i.test(label) ? "place" : label.toLowerCase()] = text;
    return label ? [] : [oneLine(part)];
  });
  const [manager = "", place = "", contact = ""] = ["manager", "place", "contact"].map(
    (key) => labelled[key] ?? bare.shift(),
  );
  return { level: 2, manager, place, contact: [contact, ...bare].filter(Boolean).join(", ") };
}
