import { oneLine } from "../../kernel/wording/plain.ts";
import { ANY_NUMBER, builtInLexicon, type Lexicon } from "./lexicon.ts";
import type { Meaning } from "./meanings.ts";
import type { Quantity } from "./quantities.ts";
import { takeQuantity } from "./quantities.ts";
import type { Span, Token } from "./tokens.ts";
import { extendKey, tokensOf } from "./tokens.ts";

/** A phrase, a name or a quantity in a text. A word that is none of these is a term with no meaning. */
export interface Term extends Span, Quantity {
  readonly key: string;
  readonly text: string;
}

const LONGEST_PHRASE = 10;

/** Takes the longest thing known at each word, so the time that it takes is in proportion to the text. */
export function termsOf(text: string, lexicon = builtInLexicon()): Term[] {
  const tokens = tokensOf(text);
  const terms: Term[] = [];
  for (let at = 0; at < tokens.length; ) {
    const words = clauseAt(tokens, at);
    const { entry, length } = takeBest(tokens, at, lexicon);
    const [{ start, gap }, last] = [tokens[at], tokens[at + length - 1]] as [Token, Token];
    const key = words.slice(0, length).reduce(extendKey);
    terms.push({ ...entry, key, text: text.slice(start, last.end), start, end: last.end, gap });
    at += length;
  }
  return terms;
}

/** The next few words, as far as the end of their clause. */
function clauseAt(tokens: readonly Token[], at: number): string[] {
  const next = tokens.slice(at, at + LONGEST_PHRASE);
  const end = next.findIndex(({ gap }, index) => gap && index > 0);
  return next.slice(0, end < 0 ? undefined : end).map(({ word }) => word);
}

interface Taken {
  readonly entry: Quantity;
  readonly length: number;
}

/**
 * The longest term, unless a shorter one leads to as much being read: "we can fill" is not "we can" and "fill",
 * nor "I'm out of town" "I'm out" and more.
 */
function takeBest(tokens: readonly Token[], at: number, lexicon: Lexicon): Taken {
  const from = (start: number, most?: number): Taken => takeLongest(clauseAt(tokens, start), lexicon, most);
  const longest = from(at);
  if (longest.length === 1 || tokens[at + longest.length]?.gap !== "") return longest;
  const [next, shorter] = [from(at + longest.length), from(at, longest.length - 1)];
  const mayGiveWay =
    next.entry.meanings.length === 0
      ? shorter.entry.meanings.length > 0
      : shorter.entry.meanings.includes("filler");
  return mayGiveWay && shorter.length + from(at + shorter.length).length >= longest.length + next.length
    ? shorter
    : longest;
}

function takeLongest(words: readonly string[], lexicon: Lexicon, most = words.length): Taken {
  const [keys, shapes] = [[""], [""]];
  for (const word of words) {
    keys.push(extendKey(keys.at(-1) ?? "", word));
    shapes.push(shapes.at(-1) + (word.length < 3 && Number(word) >= 0 ? ANY_NUMBER : word));
  }
  const amount = takeQuantity(words.join(" "));
  for (let length = most; length >= (amount?.length ?? 1); length--) {
    const entry = lexicon.find(keys[length] ?? "") ?? lexicon.find(shapes[length] ?? "");
    if (
      !entry ||
      (length > 1 && !entry.meanings.includes("resource") && belongTogether(words.slice(length - 1), lexicon))
    )
      continue;
    // 31 may be a call sign as well as a number, and a code an incident's.
    const also =
      length === amount?.length &&
      entry.meanings.some((meaning) => meaning === "resource" || meaning === "incident")
        ? amount.quantity.meanings
        : [];
    return { entry: { ...entry, meanings: [...entry.meanings, ...also] }, length };
  }
  if (amount) return { entry: amount.quantity, length: amount.length };
  const [word = ""] = words;
  const undrawn = word.length < 20 ? lexicon.find(word.replace(/(\p{L})\1+$/u, "$1")) : undefined;
  return { entry: word === "?" ? { meanings: ["question"] } : (undrawn ?? { meanings: [] }), length: 1 };
}

/** In "at station 2" the station goes with its number, and in "with 20 min" the number with its unit. */
function belongTogether([word = "", next, ...more]: readonly string[], lexicon: Lexicon): boolean {
  if (!next) return false;
  if (/^\d/.test(word)) return (takeQuantity([word, next, ...more].join(" "))?.length ?? 0) > 1;
  return (
    (lexicon.find(word + next) ?? lexicon.find(word + next.replace(/^\d\d?$/, ANY_NUMBER)))?.meanings.includes(
      "place",
    ) ?? false
  );
}

export function means(term: Term | undefined, ...meanings: readonly Meaning[]): boolean {
  return term?.meanings.some((meaning) => meanings.includes(meaning)) ?? false;
}

/** It is either term of "from the station", which says where someone has left and not where they are going. */
export function isOrigin(terms: readonly Term[], at: number): boolean {
  return [at - 1, at].some((start) => means(terms[start], "from") && means(terms[start + 1], "place"));
}

export function isUnknown({ meanings }: Term): boolean {
  return meanings.length === 0;
}

/** The stretch of a text from the first of some terms to the last, as it was typed. */
export function wordsBetween(text: string, terms: readonly Term[]): string {
  return oneLine(text.slice(terms[0]?.start ?? 0, terms.at(-1)?.end ?? 0));
}

/** Each run of unknown words, in lower case. */
export function unknownPhrases(terms: readonly Term[]): string[] {
  const marked = terms.map((term) => (isUnknown(term) ? `${term.gap && "\n"}${term.text.toLowerCase()}` : "\n"));
  return marked.join(" ").split("\n").map(oneLine).filter(Boolean);
}

/** Splits `7 days, approved by the IC` into the length of time, if it starts with one, and the rest. */
export function takeDuration(words: string): { ms: number | undefined; rest: string } {
  const text = words.replace(/^by /i, "");
  const [first, next] = termsOf(text);
  return first?.ms
    ? { ms: first.ms, rest: text.slice(next?.start ?? text.length) }
    : { ms: undefined, rest: words };
}
