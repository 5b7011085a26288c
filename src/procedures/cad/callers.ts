import { hasWords } from "../../kernel/wording/plain.ts";
import { GAP } from "./parts.ts";
import { NUMBER_MARK, withoutPhoneNumbers } from "./phone-numbers.ts";
import { anyOf, BURNING, FUEL, GRAMMAR, LANDFORM, literal, SAYING, STREET_TYPE, WILDLAND } from "./words.ts";

const CALLER_MARK = "[caller]";

const CALLER = anyOf(`
  caller(?:'?s)? r/?p reporting_(?:party|person) reported_by complainant comp clr contact (?:home_?)?owner`);
const OF_A_PLACE = anyOf("common place business street road location fire incident agency");
/** A word that may be part of a name. */
const WORD = `(?!(?:${GRAMMAR}|${SAYING}|${BURNING}|${WILDLAND})(?![\\p{L}'’-]))\\p{L}[\\p{L}'’-]*(?![\\p{L}\\d'’-]|:)`;
const LATER_WORD = `(?:${anyOf("de del la le van von der da di")} ){0,2}${WORD}`;
const TITLE = `${anyOf("mr mrs ms miss")}\\.? `;
const NAME = `(?:${TITLE}|\\p{L}\\. )?${WORD}(?:(?:, ?| )${LATER_WORD}(?:\\.? ${LATER_WORD})?)?`;
const THEN_A_NUMBER = `[ ,(/-]*(?:(?:at|cb|ph|phone|cell)\\b[ :#-]*)?${literal(NUMBER_MARK)}`;

/** "Caller: Pat Madeup". What follows the label is a name, even if it opens like a sentence: "Will Madeup". */
const LABELLED = new RegExp(
  `(?:\\b${CALLER}(?: name)?|(?<!${OF_A_PLACE} )\\bname)[ ]*[:=\\t][ \\t]*((?:(?:will|an?) )?${NAME}(?: ${WORD})?)`,
  "giu",
);
/** "RP Pat Madeup", and whatever after it shows that to be a name. */
const INTRODUCED = new RegExp(
  `(?<=\\b(?!callers)(?:${CALLER}(?: name)?(?: is| ?[,\\]-])?|name is|ask for)[ \\n]|\\b${CALLER} ?[/(])(?:will )?${NAME}(?=(${THEN_A_NUMBER}|\\)? ${SAYING}\\b)?)`,
  "giu",
);
/** "Mrs. Madeup", and "Pat Madeup (RP)". */
const MARKED = new RegExp(`(?<=\\b${TITLE})${WORD}|\\b${WORD} ${WORD}(?= \\(${CALLER}\\))`, "giu");
/** "555-0142 Pat Madeup", or a line of a name above or below one of a number. Nothing else shows it to be one. */
const BY_A_NUMBER = new RegExp(
  `(?<=${literal(NUMBER_MARK)}[ ,\\n-]*\\(?)${WORD},? ${WORD}(?=\\)|$|[,;.]| ${SAYING}\\b)|^${WORD},? ${WORD}(?=\\n${literal(NUMBER_MARK)})`,
  "gimu",
);
/** Not "reported", which is as often said of a propane tank. */
const SPEAKS = anyOf("says said states stated advises advised called");
const OPENS_CLAUSE = `(?<=^|[,;:/|.] ?|(?:\\d|\\b${anyOf("call per from cb with meet by to")}) )`;
/** "Pat Madeup, 555-0142", "call Pat at 555-0142" or "Pat Madeup says". After a missing part, its label may be lost. */
const UNINTRODUCED = new RegExp(
  `${OPENS_CLAUSE}(?:${NAME}(?=${THEN_A_NUMBER})|${WORD} ${WORD}(?= ${SPEAKS}\\b))|(?<=${literal(GAP)} +)${NAME}(?=$| \\S+:)`,
  "gimu",
);
const ORDINARY = new RegExp(
  `^(?:${GRAMMAR}|${CALLER}|${FUEL}|${BURNING}|${WILDLAND}|${LANDFORM}|${STREET_TYPE}|${anyOf(
    `north south east west white black gray grey brown first second one two county service wireless
    engine crew units? deputy sheriff officer law power company neighbors? pilot dispatch multiple`,
  )})$`,
  "iu",
);
/** "Madeup Ranch" and "Madeup Rd" are where the fire is, whoever called. */
const NOT_A_PLACE = `(?! (?:${LANDFORM}|${STREET_TYPE})\\b)`;
/** A business's line gives its own name as the caller's, and that may be all that says where the fire is. */
const OF_PREMISES = new RegExp(
  `^(?:${LANDFORM}|${anyOf("of the inc llc co church camp lodge inn resort store market center station")})$`,
  "i",
);
const MOST_NAMES = 12;

export interface Redaction {
  /** Any words, with the caller's name and number blotted out. */
  words(text: string): string;
  /** The same for an address, in which one word of a name is the road's. */
  address(text: string): string;
  /** A list of units, without any entry's mention of the caller. */
  list(text: string): string;
}

/** Learns who called, from a page's private fields and from its own words. */
export function redactionOf(page: string, secrets: readonly string[]): Redaction {
  const unlisted = secrets.flatMap((secret) => withoutPhoneNumbers(secret).split(/\[[^\]]*\]|[\n()/;|]/));
  const names = [...new Set([...unlisted, ...namesIn(withoutPhoneNumbers(page))])]
    .map((name) => name.match(/[\p{L}\d][\p{L}\d'’-]*/gu) ?? [])
    .filter((name) => name.join("").length > 2 && !(name.length === 1 && ORDINARY.test(name.join(""))))
    .slice(0, MOST_NAMES);
  const numbers = secrets.flatMap((secret) => secret.replace(/[ ().-]/g, "").match(/\d{7}(?!\d)/g) ?? []);
  const number = blotter(numbers);
  const wholeOf = (some: string[][]): ((text: string) => string) =>
    blotter(some.filter((name) => name.length > 1).flatMap(spellingsOf));
  const premises = names
    .filter((name) => name.some((word) => OF_PREMISES.test(word)))
    .map((name) => name.join(" "));
  const people = names.filter((name) => !premises.some((place) => place.startsWith(name.join(" "))));
  const [whole, personal] = [wholeOf(names), wholeOf(people)];
  const single = (words: string[]): string[] => words.filter((word) => word.length > 2 && !ORDINARY.test(word));
  const lone = blotter(single(people.filter((name) => name.length === 1).flat()), NOT_A_PLACE);
  const part = blotter(single(names.flat().filter((word) => !/\d/.test(word))), NOT_A_PLACE);

  const unnamed = (text: string): string => lone(personal(text.replace(LABELLED, CALLER_MARK)));
  const words = (text: string): string =>
    part(whole(unnamed(withoutPhoneNumbers(number(text)))).replace(UNINTRODUCED, unlessOrdinary));
  return {
    words,
    address: (text) => unnamed(withoutPhoneNumbers(number(text), true)),
    list: (text) =>
      words(text).replace(new RegExp(`(?:\\b${CALLER}\\b(?![ -]?\\d)|\\[(?:caller|number)\\])[^,;\\n]*`, "gi"), ""),
  };
}

/** Whether anything is left of a line but the marks of what was blotted out, and their labels. */
export function saysMoreThanWhoCalled(line: string): boolean {
  return hasWords(line.replace(/(?:^[\p{L} #]{1,20}:\s*)?\[(?:caller|number)\]/gu, ""));
}

function namesIn(page: string): string[] {
  const introduced = [...page.matchAll(INTRODUCED)].filter(([name, proof]) => {
    const words = name.split(/[,. ]+/);
    if (proof || /^\p{L}\. /u.test(name)) return true;
    if (words.some((word) => ORDINARY.test(word))) return false;
    if (/\p{Ll}/u.test(name) && words.every((word) => /^\p{Lu}/u.test(word))) return true;
    // In "RP NEEDS ENGINE" or "CALLER LOOKING NORTH", nobody is named.
    return words.length > 1 && !/(?:ing|ed|ly|s)$/i.test(words[0] ?? "");
  });
  const others = [...page.matchAll(MARKED), ...page.matchAll(BY_A_NUMBER)]
    .map(([name]) => name)
    .filter((name) => unlessOrdinary(name) !== name);
  return [
    ...others,
    ...[...page.matchAll(LABELLED)].map(([, name = ""]) => name),
    ...introduced.map(([name]) => name),
  ];
}

function unlessOrdinary(name: string): string {
  return name.split(/[,. ]+/).some((word) => ORDINARY.test(word)) ? name : CALLER_MARK;
}

/** As it was written, and with the surname moved to the other end. */
function spellingsOf(name: string[]): string[] {
  const orders = [name, [...name.slice(1), ...name.slice(0, 1)], [...name.slice(-1), ...name.slice(0, -1)]];
  return orders.map((words) => words.join("[\\s,.]+"));
}

/** The patterns hold only letters, digits and what `spellingsOf` puts between them. */
function blotter(patterns: readonly string[], then = ""): (text: string) => string {
  if (patterns.length === 0) return (text) => text;
  const pattern = new RegExp(`(?<![\\p{L}\\d[])(?:${patterns.join("|")})(?![\\p{L}\\d])${then}`, "giu");
  return (text) => text.replace(pattern, CALLER_MARK);
}
