import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { grouped } from "../../kernel/grouping.ts";
import { shipped } from "../../kernel/package-root.ts";
import { oneLine } from "../../kernel/wording/plain.ts";
import type { Lexicon } from "./lexicon.ts";
import type { Meaning } from "./meanings.ts";
import { expand } from "./notation.ts";
import type { Term } from "./terms.ts";
import { isUnknown, means, termsOf, wordsBetween } from "./terms.ts";
import { tokensOf } from "./tokens.ts";

/** No other way to say a command is longer, and the patterns are tried on nothing that is. */
const LONGEST = 200;

const FILE = shipped("src", "conversation", "vocabulary", "phrasings.yaml");
const PHRASINGS = Object.entries<string[]>(parse(readFileSync(FILE, "utf8"))).flatMap(([command, lines]) =>
  lines
    .flatMap((line) => expand(line))
    .map((phrase) => ({ command, pattern: phrase.replaceAll("'", "").trim().split(/ +/) })),
);

/** By their first piece: a word, or a slot. Few texts get past that. */
const BY_OPENING = grouped(PHRASINGS, ({ pattern: [first = ""] }) => first);
const SLOTS = [...BY_OPENING.keys()].filter((piece) => piece.startsWith("{"));

type Slots = Readonly<Record<string, string>>;

/** The commands that a text is another way to say: `i have command` is `take command`. */
export function rephrase(text: string, lexicon: Lexicon): string[] {
  const tokens =
    text.length > LONGEST ? [] : tokensOf(text).filter(({ word }) => !["please", "pls"].includes(word));
  const termsFrom: Term[][] = [];

  function fit([piece, ...rest]: readonly string[], at: number): Slots | undefined {
    const token = tokens[at];
    if (!piece || !token) return piece || token ? undefined : {};
    if (!piece.startsWith("{")) return piece === token.word ? fit(rest, at + 1) : undefined;

    termsFrom[at] ??= termsOf(text.slice(token.start), lexicon);
    const [terms, slot] = [termsFrom[at], piece.slice(1, -1)];
    if (slot === "clause" && !token.gap) return undefined;
    if (slot === "text" || slot === "clause")
      return terms.some((term) => means(term, "question", "condition"))
        ? undefined
        : { [slot]: text.slice(token.start) };
    const end = terms.findIndex(
      (term, index) =>
        !(slot === "name" ? isUnknown(term) : means(term, slot as Meaning)) && !(index > 0 && term.key === "and"),
    );
    const taken = terms.slice(0, end < 0 ? undefined : end);
    const after = tokens.filter(({ start }) => start < token.start + (taken.at(-1)?.end ?? 0)).length;
    const others = taken.length > 0 ? fit(rest, after) : undefined;
    return (
      others && {
        typed: wordsBetween(text.slice(token.start), taken),
        ...others,
        [slot]: taken.map(({ ids, text }) => ids?.[slot as Meaning] ?? text).join(" "),
      }
    );
  }

  const [first] = termsOf(text.slice(tokens[0]?.start ?? text.length), lexicon);
  const mayOpen = (slot: string): boolean =>
    ["text", "clause", "name"].includes(slot) || means(first, slot as Meaning);
  const openings = [tokens[0]?.word ?? "", ...SLOTS.filter((piece) => mayOpen(piece.slice(1, -1)))];
  const found = openings
    .flatMap((opening) => BY_OPENING.get(opening) ?? [])
    .flatMap(({ command, pattern }) => {
      const slots = fit(pattern, 0);
      return slots ? [oneLine(command.replace(/\{(.+?)\}/g, (_, slot: string) => slots[slot] ?? ""))] : [];
    });
  return [...new Set(found)];
}
