/** What parts a word from the one before: nothing but space, the end of a clause, or a semicolon. */
export type Gap = "" | "," | ";";

export interface Span {
  readonly start: number;
  readonly end: number;
  readonly gap: Gap;
}

export interface Token extends Span {
  /** In lower case, and without accents, apostrophes or the dots of "o.o.s." */
  readonly word: string;
}

const TOKEN = new RegExp(
  [
    String.raw`(?<up>:\+1:|\(y\)|^\+1$)|(?<down>:-1:|\(n\))`,
    String.raw`\p{L}(?:[./]\p{L})+(?!\p{L})\.?|w/|\p{L}{1,4}\.(?= ?\d)|\p{L}[\p{L}\p{M}]*(?:['’‘´]\p{L}+)*`,
    // A slash between long numbers parts two call signs.
    String.raw`\d/\d\d?(?!\d)|10/4|\d+(?:[:.-]\d+)*`,
    String.raw`(?<ignored>:skin-tone-\d:|[\p{Emoji_Modifier}\p{M}\p{Cf}♂♀"'“”‘’*#_]|(?<=\S)-(?=\S))`,
    String.raw`(?<gap>[\n,;:.!¡()[\]…–—-])|\S`,
  ].join("|"),
  "giu",
);
const SIGNS = new Map(Object.entries({ "&": "and", "+": "and", "/": "and", "@": "at", "~": "about", "¿": "?" }));

export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  let gap: Gap = "";
  for (const { 0: typed, index: start, groups = {} } of text.matchAll(TOKEN)) {
    if (groups.gap) gap = gap === ";" || typed === ";" ? ";" : ",";
    if (groups.gap || groups.ignored) continue;
    const word = groups.up ? "👍" : groups.down ? "👎" : (SIGNS.get(typed) ?? plain(typed));
    tokens.push({ word, start, end: start + typed.length, gap });
    gap = "";
  }
  return tokens;
}

function plain(typed: string): string {
  const lower = typed.normalize("NFD").toLowerCase();
  // "N/A" is not "na", and "e/r" is not "er".
  return /^\p{L}/u.test(lower) ? lower.replace(/[^\p{L}/]|\/$/gu, "") : lower;
}

/** What a phrase is looked up by. Spaces count only between numbers: "on scene" is "onscene", but "10 4" is not 104. */
export function extendKey(key: string, word: string): string {
  return isDigit(key.at(-1)) && isDigit(word[0]) ? `${key}-${word}` : key + word;
}

function isDigit(character = ""): boolean {
  return character >= "0" && character <= "9";
}

export function keyOf(phrase: string): string {
  return tokensOf(phrase).reduce((key, { word }) => extendKey(key, word), "");
}
