import type { Resource } from "../center/resources.ts";
import { toGsm } from "../kernel/wording/gsm.ts";
import { isSameName } from "../kernel/wording/names.ts";
import { opensWithTownship } from "../places/find.ts";
import { describeLegal, readLegal } from "../places/legal.ts";

const DIRECTIONS: Record<string, string> = { N: "North", S: "South", E: "East", W: "West" };
/** For a resource that the center does not list. */
const USUAL_PREFIXES: Record<string, string> = { E: "Engine", H: "Helicopter", WT: "Water tender" };

/** In the case that people write them, so that no ordinary word is caught. */
const SHORT_FORMS: Record<string, string> = {
  NE: "northeast",
  NW: "northwest",
  SE: "southeast",
  SW: "southwest",
  mi: "miles",
  MM: "mile marker",
  CR: "County Road",
  FSR: "Forest Service Road",
  IA: "Initial attack",
  FDO: "F D O",
};
/** No ordinary word is spelt as these are. */
const IN_ANY_CASE = new Map(
  Object.entries({
    pk: "Peak",
    mtn: "Mountain",
    cyn: "Canyon",
    crk: "Creek",
    rd: "Road",
    hwy: "Highway",
    res: "Reservoir",
    veg: "vegetation",
  }),
);
const SHORT_FORM = new RegExp(String.raw`\b(?:${Object.keys(SHORT_FORMS).join("|")})\b`, "g");

/** Tags that come with text from a web page or a CAD. Other words in angle brackets are somebody's own. */
const MARKUP = /^<\/?(?:p|br|div|span|b|i|u|a|em|strong|font|t[dhr]|table|li|[ou]l|h\d|img|html|body)\b/i;

const NUMBER = String.raw`(\d{1,3}(?:\.\d\d?|[ -][13]\/[24])?)`;
/** T5N R71W, and the S of a section after it. A latitude and a longitude can have the same shape. */
const LIKE_A_TOWNSHIP = new RegExp(
  String.raw`\b(?:T\.? ?)?${NUMBER} ?([NS])\.?[ ,-]*(?:R\.? ?)?${NUMBER} ?([EW])(?![a-rt-z])\.?([ ,-]*S ?(?=\d+\b(?!\/)))?`,
  "gi",
);

const direction = (letter: string): string => DIRECTIONS[letter.toUpperCase()] ?? letter;
const FRACTIONS: Record<string, string> = { "1/4": "a quarter", "1/2": "a half", "3/4": "three quarters" };
const speakNumber = (written: string): string =>
  written.replace(/^0+(?=\d)/, "").replace(/[ -](.+)/, (_, part: string) => ` and ${FRACTIONS[part] ?? part}`);
const digitByDigit = (digits: string): string => [...digits].join(" ");

/** Rewrites a page so that a speech engine reads it as a dispatcher would. */
export function speak(text: string, resources: readonly Resource[]): string {
  return toGsm(text)
    .replace(/<\/?[a-z][a-z\d]*(?: [^<>]*=[^<>]*)? ?\/?>/gi, (tag) => (MARKUP.test(tag) ? " " : tag))
    .replace(/\b(?:https?:\/\/|www\.)[^\s<>]*[^\s<>.,;:)]/gi, speakLink)
    .replace(LIKE_A_TOWNSHIP, speakTownship)
    .replace(/(?<!\d ?)\bSec(s?)\b\.? ?(?=\d)|\bSec(s?)(?=\d)/gi, "Section$1$2 ")
    .replace(/\b([A-Z]{1,3})-(\d{1,5})\b|\b([A-Z]{1,3})(\d{1,5})\b/gi, (id) => speakResource(id, resources))
    .replace(/(?<![\d./])1 ?mi\b/gi, "1 mile")
    .replace(/(?<![\w'/])([nsew]|[ns][ew])(?= of\b)/gi, (way) => SHORT_FORMS[way.toUpperCase()] ?? direction(way))
    .replace(SHORT_FORM, (word) => SHORT_FORMS[word] ?? word)
    .replace(/\b[a-z]{2,4}\b/gi, (word) => IN_ANY_CASE.get(word.toLowerCase()) ?? word)
    .replace(/\bw\/ ?(?!o\b)/gi, "with ")
    .replace(/(?<=\d ?)ac\b/gi, " acres")
    .replace(/(\d) deg\b/g, "$1 degrees")
    .replace(/(?<=' ?[\d.]*)(\d) ?(?:"|'')/g, "$1 seconds ")
    .replace(/(\d) ?'/g, "$1 minutes ")
    .replace(/(?<=\d|degrees|minutes|seconds) ?([NSEW])\b(?![-/])/g, (_, letter: string) => ` ${direction(letter)}`)
    .replace(/(?<=^|[\s,])-(?=\d)/g, "minus ")
    .replace(/(\d)\.(\d+)/g, (_, whole: string, fraction: string) => `${whole} point ${digitByDigit(fraction)}`)
    .replace(/[,.: ]*\n+/g, ". ")
    .replace(/,(?= ?[,)])/g, "")
    .replace(/ {2,}/g, " ");
}

function speakTownship(
  written: string,
  township: string,
  ns: string,
  range: string,
  ew: string,
  section: string | undefined,
  at: number,
  text: string,
): string {
  if (!opensWithTownship(text.slice(at))) return written;
  return `Township ${speakNumber(township)} ${direction(ns)}, Range ${speakNumber(range)} ${direction(ew)},${section ? " Section " : ""}`;
}

/** Nobody can take down a link by ear. The position in a map's is worth hearing. */
function speakLink(url: string): string {
  const legal = readLegal(url);
  return legal.kind === "coordinates"
    ? `a map link to ${describeLegal(legal)}`
    : "a link, which is in the written page";
}

function speakResource(id: string, resources: readonly Resource[]): string {
  const [, letters = "", hyphen, digits = ""] = /^(\D+?)(-?)(\d+)$/.exec(id) ?? [];
  const kind = resources.find((resource) => isSameName(resource.id, id))?.kind.replaceAll("-", " ");
  if (!kind && !hyphen) return id;
  const name = kind ?? USUAL_PREFIXES[letters.toUpperCase()] ?? digitByDigit(letters);
  return `${name.charAt(0).toUpperCase()}${name.slice(1)} ${digitByDigit(digits)},`;
}
