import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { shipped } from "../../kernel/package-root.ts";
import type { Entry, Meaning } from "./meanings.ts";
import { expand } from "./notation.ts";
import { keyOf } from "./tokens.ts";

/** Phrases by their keys. */
export class Lexicon {
  readonly #entries = new Map<string, Entry>();
  readonly #beneath: Lexicon | undefined;

  /** It knows all that the one beneath it knows. */
  constructor(beneath?: Lexicon) {
    this.#beneath = beneath;
  }

  find(key: string): Entry | undefined {
    return this.#entries.get(key) ?? this.#beneath?.find(key);
  }

  /** Gives a phrase one more meaning. A name that stands for two things stands for neither. */
  add(phrase: string, meaning: Meaning, id?: string): void {
    const key = keyOf(phrase);
    const { meanings = [], ids = {} } = this.find(key) ?? {};
    const other = ids[meaning] ?? id;
    const only = other === id ? id : "";
    if (key)
      this.#entries.set(key, { meanings: [...new Set([...meanings, meaning])], ids: { ...ids, [meaning]: only } });
  }

  /** Takes away a phrase's usual meanings, since a ten-code differs from county to county. */
  forget(phrase: string): void {
    this.#entries.set(keyOf(phrase), { meanings: [] });
  }
}

/** In a phrase, `#` is any number. No typed word is this. */
export const ANY_NUMBER = "∞";

const FOLDER = shipped("src", "conversation", "vocabulary", "words");
let builtIn: Lexicon | undefined;

export function builtInLexicon(): Lexicon {
  if (builtIn) return builtIn;
  builtIn = new Lexicon();
  for (const file of readdirSync(FOLDER)) {
    const { fragments, ...headings } = parse(readFileSync(join(FOLDER, file), "utf8"));
    for (const [meaning, lines] of Object.entries<string>(headings))
      for (const phrase of lines.split(",").flatMap((line) => expand(line, fragments)))
        builtIn.add(phrase.replaceAll("#", ANY_NUMBER), meaning as Meaning);
  }
  return builtIn;
}
