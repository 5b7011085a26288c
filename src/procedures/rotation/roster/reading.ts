import { ownWords } from "../../../conversation/vocabulary/own-words.ts";
import { isSameName } from "../../../kernel/wording/names.ts";
import { hasWords, oneLine } from "../../../kernel/wording/plain.ts";
import type { Member } from "../tables.ts";
import { type Change, readChange } from "./changes.ts";
import { isUnqualified, readMembers } from "./members.ts";

export interface RosterReading {
  readonly members: readonly Member[];
  /** Changes to the crew that is on record. With any, `members` join that crew and do not replace it. */
  readonly changes: readonly Change[];
  readonly travel: string;
}

const TRAVEL_WORD = "travel(?:l?ing)?|et[ad]|leav(?:e|ing)|depart(?:s|ing|ure)?|driving|flying|arriv(?:al|e|ing)";
const TRAVEL = new RegExp(String.raw`^(?:${TRAVEL_WORD}|ron)\b`, "i");
const BEFORE_TRAVEL = new RegExp(String.raw`[,.] (?=(?:${TRAVEL_WORD})\b)`, "i");
const CONTACT_DETAILS = /\d{3}[ .-]\d{4}|\S@\S/;
const TRAVEL_LABEL = /^travel(?: plans?)?\b[\s:,-]*/i;
const SIGN_OFF = /^(?:thanks|thank you|regards|best regards|sincerely|respectfully)\b/im;
const LIST_MARK = /^(?:[-*•]|\d{1,2}[.)])\s*/;

/** Reads `name ENGB; name FFT2, FAL3; leaving 0600`, or the same on lines. `known` are the qualifications. */
export function readRoster(words: string, known: ReadonlySet<string>): RosterReading {
  const own = ownWords(words);
  const entries = withoutSignature(own.slice(0, SIGN_OFF.exec(own)?.index), known)
    .split(/[;\n]/)
    .map((entry) => oneLine(entry).replace(LIST_MARK, ""))
    .flatMap((entry) => partEntry(entry, known))
    .filter(hasWords);

  const members: Member[] = [];
  const changes: Change[] = [];
  const travel: string[] = [];
  for (const entry of entries) {
    const people = readMembers(entry, known);
    // Ron is also a name, and what follows a travel plan is more of it.
    const opensTravel = people.every(isUnqualified) && TRAVEL.test(entry) && !/^Ron\b/.test(entry);
    const change = !opensTravel && readChange(entry, (part) => readMembers(part, known));
    if (change) changes.push(change);
    else if (opensTravel || (people.every(isUnqualified) && travel.length > 0))
      travel.push(entry.replace(TRAVEL_LABEL, ""));
    else members.push(...people);
  }
  return { members: withoutRepeats(members), changes, travel: travel.filter(Boolean).join("; ") };
}

/** A last paragraph with a phone number or an address, and no qualification or travel plan, is not more crew. */
function withoutSignature(text: string, known: ReadonlySet<string>): string {
  const [, above, last = ""] = /^(.*\S)\s*\n\s*\n(.*\S)\s*$/s.exec(text) ?? [];
  const isSignature =
    CONTACT_DETAILS.test(last) &&
    readMembers(last, known).every(isUnqualified) &&
    !last.split("\n").some((line) => TRAVEL.test(line.trim()));
  return above && isSignature ? above : text;
}

/** Parts what was written with commas alone: `ENGB name, FFT2 name, leaving 0500`. */
function partEntry(entry: string, known: ReadonlySet<string>): string[] {
  const at = TRAVEL.test(entry) ? -1 : entry.search(BEFORE_TRAVEL);
  if (at >= 0) return [...partEntry(entry.slice(0, at), known), entry.slice(at + 2)];
  const pieces = entry.split(/, ?/);
  const isPositionThenName = (piece: string): boolean =>
    known.has(piece.split(/\W/, 1)[0]?.toUpperCase() ?? "") && readMembers(piece, known)[0]?.name !== "";
  return pieces.every(isPositionThenName) ? pieces : [entry];
}

/** Someone who is listed twice is one person. */
function withoutRepeats(members: readonly Member[]): Member[] {
  const distinct: Member[] = [];
  for (const member of members) {
    const index = distinct.findIndex(({ name }) => name && isSameName(name, member.name));
    const first = distinct[index];
    if (first)
      distinct[index] = {
        ...first,
        qualifications: [...new Set([...first.qualifications, ...member.qualifications])],
      };
    else distinct.push(member);
  }
  return distinct;
}
