import { distance } from "fastest-levenshtein";
import { listed, shorten } from "./plain.ts";

/** What is left of a name once case, accents, spacing and punctuation no longer count. */
export function nameKey(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

export function isSameName(one: string, other: string): boolean {
  return nameKey(one) === nameKey(other);
}

/** Whether one could be a slip of the fingers for the other. Names that differ in a number are meant to. */
export function isLookalike(one: string, other: string): boolean {
  const [a, b] = [nameKey(one), nameKey(other)];
  const edits = distance(a, b);
  const isSwap = edits === 2 && [...a].sort().join() === [...b].sort().join();
  const slips = isSwap ? 1 : edits;
  return slips > 0 && slips <= Math.min(2, a.length / 3) && a.replace(/\D/g, "") === b.replace(/\D/g, "");
}

export function nearest(typed: string, known: readonly string[], most = 3): string[] {
  const wanted = nameKey(typed).slice(0, 100);
  const gap = (key: string): number =>
    wanted && (key.includes(wanted) || wanted.includes(key))
      ? 0
      : distance(wanted, key) / Math.max(wanted.length, key.length);
  return [...new Set(known)]
    .map((name) => ({ name, gap: gap(nameKey(name)) }))
    .sort((a, b) => a.gap - b.gap)
    .slice(0, most)
    .map(({ name }) => name);
}

/** A sentence to append to a complaint about a name, or nothing when there is none to offer. */
export function suggestion(typed: string, known: readonly string[]): string {
  return known.length === 0 ? "" : ` Nearest: ${listed(nearest(typed, known), "or")}.`;
}

const QUOTED_LIMIT = 40;

/** `No unit is called "nort". Nearest: north.` */
export function noneCalled(opening: string, typed: string, known: readonly string[]): string {
  return `${opening} is called "${shorten(typed, QUOTED_LIMIT)}".${suggestion(typed, known)}`;
}

const LONGEST_NAME_WORDS = 8;

/** Finds the longest run of opening words that `find` knows, for names that hold spaces. */
export function takeName<T>(
  text: string,
  find: (name: string) => T | undefined,
): { found: T; rest: string } | undefined {
  const ends = [...text.matchAll(/[^\s,;]+/g)]
    .filter(([word]) => nameKey(word))
    .map((word) => word.index + word[0].length);
  for (const end of ends.slice(0, LONGEST_NAME_WORDS).reverse()) {
    const found = find(text.slice(0, end));
    if (found !== undefined) return { found, rest: text.slice(end).replace(/^[\s,;:]+/, "") };
  }
  return undefined;
}

/** "North Zone FDO" becomes north-zone-fdo. */
export function toId(name: string): string {
  return name
    .split(/[\s_-]+/)
    .map(nameKey)
    .filter(Boolean)
    .join("-");
}

/** "Example, Pat" becomes "Pat Example". */
export function firstNameFirst(name: string): string {
  return name.replace(/^([^,]+),\s*([^,]+)$/, "$2 $1");
}
