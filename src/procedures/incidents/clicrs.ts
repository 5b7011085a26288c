import { oneLine } from "../../kernel/wording/plain.ts";

/** What is given on establishing command, in the order of its letters. */
export const PARTS = ["command", "location", "type", "communications", "resources", "staging"] as const;
export type Part = (typeof PARTS)[number];
export type Clicrs = Readonly<Partial<Record<Part, string>>>;

const WORDS: Record<Part, string> = {
  command: "command(?! post)|ic",
  location: "location|loc|command post|icp",
  type: "type(?: of incident)?",
  communications: "(?:communications?|comms?)(?: plan)?",
  resources: "resources?",
  staging: "staging",
};
const NUMBER_WORDS = [["one"], ["two", "ii"], ["three", "iii"], ["four", "iv"], ["five", "v"]];
const ANY_WORD = Object.values(WORDS).join("|");
const BEFORE_LABEL = new RegExp(
  String.raw`(?<=[^\s;])(?:[\s,]+(?<!\bof )(?=(?:${ANY_WORD})\s*[:=])|, (?=(?:${ANY_WORD}) )(?!type \w+ (?:engine|crew|tender)))`,
  "gi",
);

/**
 * Reads `type 4 wildfire; staging at the school`, or all six parts in order without their labels.
 * Undefined if there is a part that could be any of them.
 */
export function readClicrs(words: string): Clicrs | undefined {
  const trimmed = words.replace(/[\s;]+$/, "");
  // Commas will do when there are just six parts, but not the one in a pair of coordinates.
  const byCommas = /[;\n]/.test(trimmed) ? [] : trimmed.split(/(?<!\.\d+),|,(?! ?-?\d+\.\d)/);
  const isSix =
    byCommas.length === PARTS.length &&
    byCommas.every((piece, at) => (takeLabel(oneLine(piece))?.part ?? PARTS[at]) === PARTS[at]);
  const pieces = (isSix ? byCommas : trimmed.replace(BEFORE_LABEL, ";").split(/;\s*|\n/)).map(oneLine);
  const labelled = pieces.map(takeLabel);
  const inOrder =
    pieces.length === PARTS.length && labelled.every((piece, index) => !piece || piece.part === PARTS[index]);

  const given: Partial<Record<Part, string>> = {};
  let part: Part | undefined;
  for (const [index, piece] of pieces.entries()) {
    // A piece without a label goes on from the one before.
    part = inOrder ? PARTS[index] : (labelled[index]?.part ?? part);
    if (!part) return undefined;
    const text = labelled[index]?.text ?? piece;
    if (text) given[part] = given[part] ? `${given[part]}; ${text}` : text;
  }
  return Object.keys(given).length > 0 ? given : undefined;
}

function takeLabel(piece: string): { part: Part; text: string } | undefined {
  for (const part of PARTS) {
    const label = new RegExp(String.raw`^(?:${WORDS[part]})(?!\p{L})[\s:=]*(?:is )?`, "iu").exec(piece)?.[0];
    if (label) return { part, text: piece.slice(label.length) };
  }
  return undefined;
}

export function missingParts(clicrs: Clicrs = {}): Part[] {
  return PARTS.filter((part) => !clicrs[part]);
}

export function labelledParts(clicrs: Clicrs = {}): { label: string; text: string }[] {
  return PARTS.flatMap((part) => {
    const text = clicrs[part];
    return text ? [{ label: labelOf(part), text }] : [];
  });
}

/** The complexity in `4`, `4 wildfire` or `grass fire, Type 4`. "5 acres" states none. */
export function readType(typed: string): number | undefined {
  const text = typed.replace(/(?<=^|\btype[\s-]*)[a-z]+\b/gi, (word) => {
    const index = NUMBER_WORDS.findIndex((words) => words.includes(word.toLowerCase()));
    return index === -1 ? word : String(index + 1);
  });
  const [, opening, named] =
    /^([1-5])(?![\d./]|[\s-]*(?:ac|structure|home|\d))|\btype[\s-]*([1-5])\b(?! engine)/i.exec(text) ?? [];
  const type = opening ?? named;
  return type === undefined ? undefined : Number(type);
}

export function labelOf(part: Part): string {
  return part.charAt(0).toUpperCase() + part.slice(1);
}
