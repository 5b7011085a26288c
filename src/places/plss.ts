import { type Plss, type Unread, unread } from "./types.ts";

const SECTIONS_IN_A_TOWNSHIP = 36;

const TOWNSHIP = String.raw`(?:(?<![A-Z])T(?:OWNSHIP|WNSHP|WP|WN|SP|N)?[.:]?[ -]*|(?<![A-Z\d./]))(\d{1,3})[ -]*(NORTH|SOUTH|N|S)\.?`;
const RANGE = String.raw`(?:R(?:ANGE|NG|GE)?[.:]?[ -]*)?(\d{1,3})[ -]*(EAST|WEST|E|W)(?=S\d|SEC|[^A-Z]|$)\.?`;
const TOWNSHIP_AND_RANGE = new RegExp(`${TOWNSHIP}[ ,;/-]*${RANGE}`, "g");
const RANGE_AND_TOWNSHIP = new RegExp(`(?<![A-Z])(?=R)${RANGE}[ ,;/-]*(?=T)${TOWNSHIP}(?![A-Z])`, "g");

const QUARTER = "(?:[NS][EW])";
/** A number that is not the start of a fraction, a decimal or an ordinal. */
const WHOLE = String.raw`\d+(?!\d|[./]\d|(?:ST|ND|RD|TH)\b)`;
const SECTION_WORD = new RegExp(`(?:(?<![A-Z])SEC(?:TION|T)?S?|§)[.:#]?[ -]*(?=${WHOLE})`, "g");
const SECTION_LETTER = new RegExp(`(?<![A-Z])S[.:]?[ -]?(?=${WHOLE})`, "g");
/** The rest of "1-2 miles" or "10 to 15 acres". */
const SPAN_OF_A_QUANTITY = String.raw` ?(?:-|TO) ?\d+ ?(?:MI|AC|FT|FEET|Y(?:AR)?D|CH|STRUCT|HOME)`;
/** After the first section, a number counts only if what follows shows it to be no distance or quantity. */
const NEXT_SECTION = new RegExp(
  String.raw`^(?: ?${QUARTER}(?: ?1/4)?)* ?(-|THRU|THROUGH|TO|,? ?(?:AND|&)|,|\+) ?(${WHOLE})(?!:\d|${SPAN_OF_A_QUANTITY})(?=(?<=^-\d+)| *(?:$|[^A-Z ]|(?:AND|THRU|THROUGH|TO|OF|IN|NEAR|ALONG|SEC\w*)\b|${QUARTER}(?:\b|\d)))`,
);
/** "NE 4" may be the north-east quarter, so there a 2 or a 4 is no section. */
const UNLABELLED_SECTION = new RegExp(
  String.raw`^(?:${QUARTER} ?)*[ ,]*(\d+)[ ,-]*\||^\|[ ,/-]*(?:(?:${QUARTER}+ )+(?![24]\b))?(\d+)(?:[ ,]*${QUARTER})*\.?$`,
);
/** What is left of "T4N T5N R71W" or "T4-5N R71W" once one township is taken out. */
const ANOTHER_TOWNSHIP = /(?<![A-Z])(?:[TR][. ]*\d+ ?[NSEW](?![A-Z])|T[. ]*\d+ ?(?:[-,&]|AND) *\|)/;
const PART_OF_A_LEGAL = /(?<![A-Z])(?:T(?:OWNSHIP|WP)?[. ]*\d|R(?:ANGE|NG)?[. ]*\d|SEC(?:TION)?S?[. ]*\d)/;

/** Reads upper-case text as township, range and sections. Undefined if it is not trying to be those. */
export function readPlss(text: string): Plss | Unread | undefined {
  const places = new Set<string>();
  const mark = (township: string, ns: string, range: string, ew: string): string => {
    places.add(`${Number(township)}${ns[0]} ${Number(range)}${ew[0]}`);
    return " | ";
  };
  const rest = text
    .replace(TOWNSHIP_AND_RANGE, (_, t: string, ns: string, r: string, ew: string) => mark(t, ns, r, ew))
    .replace(RANGE_AND_TOWNSHIP, (_, r: string, ew: string, t: string, ns: string) => mark(t, ns, r, ew))
    .trim();

  const [township, range] = [...places][0]?.split(" ") ?? [];
  if (!township || !range) {
    return PART_OF_A_LEGAL.test(text)
      ? unread("it needs a township (N or S), a range (E or W) and a section")
      : undefined;
  }
  const sections = readSections(rest);
  if (sections?.length === 0 && !PART_OF_A_LEGAL.test(text)) return undefined;
  if (places.size > 1 || ANOTHER_TOWNSHIP.test(rest)) return unread("it names more than one township");
  if (township.startsWith("0") || range.startsWith("0")) return unread("townships and ranges count from 1");
  if (!sections) return unread("its sections can be read in more than one way");
  if (sections.length === 0) return unread("it has no section");
  const impossible = sections.find((section) => section < 1 || section > SECTIONS_IN_A_TOWNSHIP);
  if (impossible !== undefined) return unread(`there is no section ${impossible}: they run from 1 to 36`);
  return { kind: "plss", township, range, sections: [...new Set(sections)].sort((a, b) => a - b) };
}

/** `rest` has a bar where the township and range stood. Undefined when the sections are in doubt. */
function readSections(rest: string): number[] | undefined {
  const byWord = [...rest.matchAll(SECTION_WORD)];
  // S2 is also how the south half is written, so the letter counts only where it stands alone.
  const labels = byWord.length > 0 ? byWord : [...rest.matchAll(SECTION_LETTER)];
  if (byWord.length === 0 && labels.length > 1) return undefined;
  if (labels.length === 0) {
    const [, before, behind] = UNLABELLED_SECTION.exec(rest) ?? [];
    const section = before ?? behind;
    return section === undefined ? [] : [Number(section)];
  }
  const lists = labels.map((label) => readList(rest.slice(label.index + label[0].length)));
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

function readList(text: string): number[] | undefined {
  let last = Number.parseInt(text, 10);
  const sections = [last];
  let rest = text.replace(/^\d+/, "");
  for (let next = NEXT_SECTION.exec(rest); next; next = NEXT_SECTION.exec(rest)) {
    const [whole, joiner = "", digits] = next;
    const section = Number(digits);
    if (/^(-|T)/.test(joiner)) {
      if (section <= last) return undefined;
      for (let between = last + 1; between < Math.min(section, SECTIONS_IN_A_TOWNSHIP + 1); between++)
        sections.push(between);
    }
    sections.push(section);
    last = section;
    rest = rest.slice(whole.length);
  }
  // In "Sec 3O", the letter was meant for a digit.
  return /^[OIL]\b|^ (?:OR )?\d{1,2}(?:$|[ ,.]*[|\d])/.test(rest) ? undefined : sections;
}
