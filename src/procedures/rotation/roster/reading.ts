import { ownWords } from "../../../conversation/vocabulary/own-words.ts";
import { isSameName } from "../../../kernel/wording/names.ts";
import { hasWords, oneLine } from "../../../kernel/wording/plain.ts";
import type { Member } from "../tables.ts";

export interface RosterReading {
  readonly members: readonly Member[];
  readonly travel: string;
}

const TRAVEL_WORD = "travel(?:l?ing)?|et[ad]|leav(?:e|ing)|depart(?:s|ing|ure)?|driving|flying|arriv(?:al|e|ing)";
const TRAVEL = new RegExp(String.raw`^(?:${TRAVEL_WORD}|ron)\b`, "i");
const BEFORE_TRAVEL = new RegExp(String.raw`[,.] (?=(?:${TRAVEL_WORD})\b)`, "i");
const CONTACT_DETAILS = /\d{3}[ .-]\d{4}|\S@\S/;
const TRAVEL_LABEL = /^travel(?: plans?)?\b[\s:,-]*/i;
const SIGN_OFF = /^(?:thanks|thank you|regards|best regards|sincerely|respectfully)\b/im;
const LIST_MARK = /^(?:[-*•]|\d{1,2}[.)])\s*/;
/** A word, the mark that makes it a trainee's, and what parts it from the next. */
const WORD = /([\p{L}\d'’.]+)(\s*\(t\)|-t\b|\/t\b|\s+\(?trainee\)?)?([^\p{L}\d]*)/giu;

/** Reads `name ENGB; name FFT2, FAL3; leaving 0600`, or the same on lines. `known` are the qualifications. */
export function readRoster(words: string, known: ReadonlySet<string>): RosterReading {
  const own = ownWords(words);
  const entries = withoutSignature(own.slice(0, SIGN_OFF.exec(own)?.index), known)
    .split(/[;\n]/)
    .map((entry) => oneLine(entry).replace(LIST_MARK, ""))
    .flatMap((entry) => partEntry(entry, known))
    .filter(hasWords);

  const members: Member[] = [];
  const travel: string[] = [];
  for (const entry of entries) {
    const people = readMembers(entry, known);
    // Ron is also a name, and what follows a travel plan is more of it.
    const isTravel =
      people.every(isUnqualified) && (travel.length > 0 || (TRAVEL.test(entry) && !/^Ron\b/.test(entry)));
    if (isTravel) travel.push(entry.replace(TRAVEL_LABEL, ""));
    else members.push(...people);
  }
  return { members: withoutRepeats(members), travel: travel.filter(Boolean).join("; ") };
}

export function isUnqualified({ qualifications, traineeAs }: Member): boolean {
  return qualifications.length + traineeAs.length === 0;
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

/** One person; or several, where a comma follows a qualification and a name follows the comma. */
function readMembers(entry: string, known: ReadonlySet<string>): Member[] {
  const members: { name: string; qualifications: string[]; traineeAs: string[] }[] = [];
  let parted = true;
  for (const [, word = "", trainee, gap = ""] of entry
    .replace(/\b(fft|ict|fal)[ -](\d)\b/gi, "$1$2")
    .matchAll(WORD)) {
    const qualification = word.toUpperCase().replace(/\.$/, "");
    const isKnown = known.has(qualification);
    if (members.length === 0 || (parted && !isKnown)) members.push({ name: "", qualifications: [], traineeAs: [] });
    const member = members.at(-1);
    if (!member) continue;
    if (isKnown) (trainee ? member.traineeAs : member.qualifications).push(qualification);
    else member.name += word + (/^[-,]\s?$/.test(gap) ? gap : " ");
    parted = isKnown && gap.includes(",") && member.name !== "";
  }
  return members.map((member) => ({ ...member, name: member.name.replace(/[\s,-]+$/, "") }));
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
