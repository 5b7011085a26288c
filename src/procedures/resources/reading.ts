import type { Center } from "../../center/center.ts";
import type { Resource } from "../../center/resources.ts";
import { hasWords } from "../../kernel/wording/plain.ts";
import { splitResources } from "../smoke/report.ts";
import type { Move } from "./move.ts";
import { takeResources } from "./names.ts";
import type { Status } from "./statuses.ts";

const HOME = "(?:the )?(?:station|quarters|qtrs|home|base|barn)";
const CLEAR = "clear(?:ed)?(?: (?:of |from )?(?:the )?(?:scene|incident|fire)(?![\\p{L}]))?";

/** Tried in this order, so that "en route to quarters" is not read as en route. A space may be a hyphen or nothing. */
const PHRASES: readonly (readonly [Status, string])[] = [
  [
    "returning",
    `(?:${CLEAR},? (?:and )?)?(?:returning(?: (?:to )?${HOME})?|(?:[ei]n route|heading|headed|rolling|responding) (?:back(?: to ${HOME})?|(?:to )?${HOME}$)|rtb)|released`,
  ],
  [
    "in-quarters",
    `(?:back )?(?:in|at) ${HOME}|quarters|home|(?:arrived|returned) (?:back$|(?:back )?(?:at |in |to )?${HOME}$)`,
  ],
  [
    "out-of-service",
    "out of (?:service|svc)|oos|(?:not|no longer) (?:available|in service)|broken? down|unavail(?:able)?|off duty|unstaffed",
  ],
  ["available", `(?:back )?in (?:service|svc)|avail(?:able)?|${CLEAR}`],
  ["en-route", "[eio]n route|enrt|responding|rolling|on (?:the|our|my) way"],
  ["on-scene", "(?:arrived )?(?:on|at) (?:scene|site)|arrived"],
  ["dispatched", "dispatched|assigned|committed"],
];
const PATTERNS = PHRASES.map(([status, phrase]) => ({
  status,
  pattern: new RegExp(`^(?:(?:is|are|now) )*(?:${phrase.replaceAll(" ", "[\\s-]*")})(?![\\p{L}'’])`, "iu"),
}));

const CALL_SIGN = /^\p{L}+[ -]?\d+\b[\s,]*/u;
/** "Available at 1400" is not available now, and "available?" is a question. */
const NOT_NOW =
  /^(?:\?|(?:at|by|after) \d\d?:?\d\d\W*$|in (?:about )?(?:\d+\W*$|(?:\d+|an?) ?(?:m|min|minutes?|h|hrs?|hours?)\b)|(?:not yet|tomorrow|tonight|later|soon|shortly|after|if|when|once|(?:on )?(?:mon|tues|wednes|thurs|fri|satur|sun)day$)\b)/i;
/** Where a place would stand, these take the status back. After "out of service" they only give the reason. */
const TAKEN_BACK = /\b(?:not|can['’]?t|cannot|but|except|cancel\w*|negative|disregard|unavailable|unstaffed)\b/i;
const BACK_TO_WORK = /^(?:service|(?:the )?(?:fire|scene|incident))$/i;

export interface Clause extends Move {
  readonly resources: readonly Resource[];
}

export type Unread =
  | { readonly problem: "name"; readonly typed: string }
  | { readonly problem: "no-resource" | "status" | "not-now" | "unclear" };

/** Reads `E-654 E-642 en route Panorama Peak; O-3 OOS`, all of it or none. */
export function readStatuses(center: Center, words: string): Clause[] | Unread {
  if (!hasWords(words)) return { problem: "no-resource" };
  const clauses: Clause[] = [];
  for (let text = words.trim(); text; ) {
    const { resources, rest } = takeResources(center, text);
    const said = takeStatus(rest);
    if (!said) return whyUnread(rest, resources.length > 0);
    if (resources.length === 0) return { problem: "no-resource" };
    if (NOT_NOW.test(said.rest.trim())) return { problem: "not-now" };

    const end = startOfNextClause(center, said.rest);
    const move = moveOf(said.status, said.rest.slice(0, end));
    if (contradicts(move)) return { problem: "unclear" };
    clauses.push({ resources, ...move });
    text = said.rest.slice(end).replace(/^[\s;]+/, "");
  }
  return clauses;
}

function takeStatus(text: string): { status: Status; rest: string } | undefined {
  for (const { status, pattern } of PATTERNS) {
    const phrase = pattern.exec(text)?.[0];
    if (phrase) return { status, rest: text.slice(phrase.length) };
  }
  return undefined;
}

function wordStarts(text: string): number[] {
  return [...text.matchAll(/[^\s,;]+/g)].map(({ index }) => index);
}

/** A second resource with a status of its own must never pass for the first one's place, even if misspelt. */
function startOfNextClause(center: Center, text: string): number {
  const opensClause = (start: number): boolean => {
    const from = text.slice(start);
    const { resources, rest } = takeResources(center, from);
    const unknown = CALL_SIGN.exec(rest)?.[0] ?? "";
    if (resources.length === 0 && !unknown) return false;
    return /[;\n]\s*$/.test(text.slice(0, start)) || takeStatus(rest.slice(unknown.length)) !== undefined;
  };
  return wordStarts(text).find(opensClause) ?? text.length;
}

function moveOf(status: Status, after: string): Move {
  const said = after.replace(/^[\s,;:.!-]+|[\s,;.!]+$/g, "").replace(/\s+/g, " ");
  const second = takeStatus(said);
  if (second?.status === "in-quarters" && !second.rest) {
    if (status === "available") return { status: "in-quarters" };
    if (status === "out-of-service") return { status, atStation: true };
  }
  return { status, place: said.replace(/^(?:at|to|in|@) /i, "") || undefined };
}

function contradicts({ status, place = "" }: Move): boolean {
  return (
    (status !== "out-of-service" && TAKEN_BACK.test(place)) || (status === "returning" && BACK_TO_WORK.test(place))
  );
}

function whyUnread(rest: string, afterResources: boolean): Unread {
  const statusAt = wordStarts(rest).find((start) => takeStatus(rest.slice(start)));
  const [typed = ""] = splitResources(rest.slice(0, statusAt).replace(/^(?:and\b|&)/i, ""));
  const isName = !afterResources || (statusAt !== undefined && /\d/.test(typed));
  return isName && typed ? { problem: "name", typed } : { problem: "status" };
}
