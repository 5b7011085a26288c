import { isLookalike, nameKey } from "../kernel/wording/names.ts";

/** Each way to write the last word of a street's name, under the first. */
const STREETS = [
  "st street",
  "ave av avenue",
  "blvd boulevard",
  "rd road",
  "dr drive",
  "ln lane",
  "ct court",
  "pl place",
  "cir circle",
  "pkwy parkway",
  "way",
].map((ways) => ways.split(" "));
const SHORT_FORMS: Readonly<Record<string, string>> = {
  n: "north",
  s: "south",
  e: "east",
  w: "west",
  mt: "mountain",
  mtn: "mountain",
  mount: "mountain",
  pk: "peak",
  cyn: "canyon",
  crk: "creek",
  res: "reservoir",
  hwy: "highway",
  sta: "station",
  stn: "station",
};
const IDLE = new Set("the a at to on of and near for fire incident call smoke report".split(" "));
/** So many places have these in their names that they tell none from another. */
const COMMON = new Set([
  ...Object.values(SHORT_FORMS),
  ..."upper lower middle little big black white green red grand lake lakes river park ridge valley hill hills".split(
    " ",
  ),
  ..."springs gulch trail forest county city mile marker mm cr training".split(" "),
]);

export function isCommonPlaceWord(word: string): boolean {
  return COMMON.has(word);
}

/** Shortened on maps and in pages, beyond what `compareNames` needs. */
const MAP_FORMS: Readonly<Record<string, string>> = {
  ...SHORT_FORMS,
  ft: "fort",
  saint: "st",
  ck: "creek",
  lk: "lake",
};

/** The words of a name, such that "St. Vrain Mtn" and "Saint Vrain Mountain" have the same. */
export function wordsOfName(name: string): string[] {
  const words =
    name
      .normalize("NFKD")
      .toLowerCase()
      .replace(/['’\p{M}]/gu, "")
      .match(/\d*\.\d+|\d\/\d|[\p{L}\p{N}]+/gu) ?? [];
  return words.map((word) => (Object.hasOwn(MAP_FORMS, word) && MAP_FORMS[word]) || word);
}

export function isStreetWord(word: string): boolean {
  return STREETS.some((ways) => ways.includes(word));
}

/** One place written two ways; one that says less than the other; or two that have a name in common. */
export type Likeness = "same" | "part" | "alike" | "other";

/** `400 Elm` and `400 Elm St` are the same, `Elm Street fire` is part of either, and `900 Elm` is alike. */
export function compareNames(one: string, other: string): Likeness {
  const [a, b] = [readName(one), readName(other)];
  const disagree = Boolean(a.street && b.street && a.street !== b.street);
  const within = (some: readonly string[], all: readonly string[]): boolean =>
    some.every((word) => all.includes(word));
  if (!disagree && a.words.length > 0 && a.words.join("") === b.words.join("")) return "same";
  if (a.telling.length === 0 || b.telling.length === 0) return "other";
  if (!disagree && (within(a.words, b.words) || within(b.words, a.words))) return "part";
  const nearlyWithin = (some: readonly string[], all: readonly string[]): boolean =>
    some.every((word) => all.some((each) => each === word || isLookalike(each, word)));
  return nearlyWithin(a.telling, b.telling) || nearlyWithin(b.telling, a.telling) ? "alike" : "other";
}

/** Whether `typed` says nothing that `name` does not: `poudre`, of "Poudre Canyon". */
export function isShortFor(typed: string, name: string): boolean {
  const likeness = compareNames(typed, name);
  return likeness === "same" || (likeness === "part" && readName(typed).words.length < readName(name).words.length);
}

function readName(name: string): { words: string[]; telling: string[]; street: string | undefined } {
  const all = name
    .split(/[^\p{L}\p{N}'’]+/u)
    .map(nameKey)
    .filter((word) => word && !IDLE.has(word));
  const streetOf = (word: string): string | undefined => STREETS.find((ways) => ways.includes(word))?.[0];
  const words = all
    .filter((word) => !streetOf(word))
    .map((word) => (Object.hasOwn(SHORT_FORMS, word) && SHORT_FORMS[word]) || word);
  const telling = words.filter((word) => !/^\d+$/.test(word) && !COMMON.has(word));
  return { words, telling, street: all.map(streetOf).findLast(Boolean) };
}
