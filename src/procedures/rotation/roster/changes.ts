import { NotUnderstood } from "../../../conversation/unsure.ts";
import { isSameName, nameKey } from "../../../kernel/wording/names.ts";
import type { Member } from "../tables.ts";
import { describeCrew, isUnqualified } from "./members.ts";
import { isVacancy } from "./vacancies.ts";

/** Someone leaves the crew, joins it, or both. */
export interface Change {
  readonly leaving: readonly Member[];
  readonly joining: readonly Member[];
  /** "Swap A for B" is said both ways round, so whichever is on the crew leaves. */
  readonly isEitherWay: boolean;
}

const IS = "(?: is| will be| will)?";
const CHANGES = [
  `(?<leaving>.+?)${IS} replaced (?:by|with) (?<joining>.+)`,
  "(?:replace|replacing) (?<leaving>.+?) (?:with|by) (?<joining>.+)",
  "(?:swap|swapping|switch|sub|substitute|change) (?:out |in )?(?<leaving>.+?) (?<either>for|with|to|and) (?<joining>.+)",
  `(?<joining>.+?)${IS},? (?:replaces?|replacing|(?:goes |going )?(?:in place of|instead of)|(?:in|filling in|subs?|subbing) for) (?<leaving>.+)`,
  "(?<leaving>.+?)(?: is)? (?:out|off),? (?:and )?(?<joining>.+?)(?: is)? (?:in|on)",
  "(?<joining>.+?)(?: is)? (?:in|on),? (?:and )?(?<leaving>.+?)(?: is)? (?:out|off)",
  "(?:add|adding) (?<joining>.+)",
  "(?:remove|drop|scratch) (?<leaving>.+)",
].map((pattern) => new RegExp(`^${pattern}[.!]*$`, "i"));

/** Reads `name FFT1 replaces name`, `add name FFT2` or `remove name`. */
export function readChange(entry: string, readMembers: (words: string) => Member[]): Change | undefined {
  const parts = CHANGES.map((pattern) => pattern.exec(entry)).find(Boolean)?.groups;
  if (!parts) return undefined;
  const { leaving = "", joining = "", either } = parts;
  return { leaving: readMembers(leaving), joining: readMembers(joining), isEitherWay: either !== undefined };
}

/** The crew after some changes. Someone who joins takes the place of whoever leaves, or else of a vacancy. */
export function changeCrew(before: readonly Member[], changes: readonly Change[]): Member[] {
  const crew = [...before];
  const unclear = (why: string): NotUnderstood =>
    new NotUnderstood(`Nothing was recorded: ${why}. The crew is still: ${describeCrew(before) || "none yet"}.`);

  for (const change of changes) {
    const isReversed = change.isEitherWay && change.leaving.every((one) => !findIn(crew, one));
    const [leaving, joining] = isReversed ? [change.joining, change.leaving] : [change.leaving, change.joining];
    const seats = leaving.map((one) => {
      const found = findIn(crew, one);
      if (!found) throw unclear(`"${one.name}" is not one person on the crew`);
      return found;
    });
    for (const member of joining) {
      if (isUnqualified(member)) throw unclear(`give the qualification of ${member.name}`);
      const seat = crew.find(({ name }) => isSameName(name, member.name)) ?? seats.shift() ?? crew.find(isVacancy);
      crew.splice(seat ? crew.indexOf(seat) : crew.length, 1, member);
    }
    for (const seat of seats) if (crew.includes(seat)) crew.splice(crew.indexOf(seat), 1);
  }
  return crew;
}

/** By the whole name, or by words that only one name has. */
function findIn(crew: readonly Member[], { name }: Member): Member | undefined {
  const wordsOf = (text: string): string[] => text.split(/[\s,]+/).map(nameKey);
  const [only, other] = crew.filter((member) => wordsOf(name).every((word) => wordsOf(member.name).includes(word)));
  return crew.find((member) => isSameName(member.name, name)) ?? (other ? undefined : only);
}
