import type { Column } from "../config.ts";
import { GAP } from "../parts.ts";
import { fitOf } from "../shapes.ts";
import { literal } from "../words.ts";
import type { Value } from "./values.ts";

const OUTSIDE_QUOTES = '(?=[^"]*(?:"[^"]*"[^"]*)*$)';
const NOT_IN_COORDINATES = String.raw`(?!(?<=\d\d\.\d{3,},) ?-?\d{2,3}\.\d{3})`;

/** Reads fields by their order. Where that can be done in several ways, the one whose values look most right wins. */
export function readColumns(text: string, columns: readonly Column[], separator: string | undefined): Value[] {
  // Nothing says which field comes first after a missing part.
  const [known = "", ...afterGap] = text.split(GAP);
  const isCut = afterGap.length > 0;
  const fits = new Map<string, number>();
  const fit = ({ field, text }: Value): number => {
    const key = `${field} ${text}`;
    if (!fits.has(key)) fits.set(key, fitOf(field, text.trim()));
    return fits.get(key) ?? 0;
  };

  const ways = waysToPart(isCut ? known + GAP : known, separator).flatMap((parts) =>
    choicesOf(columns).map((chosen) => ({
      values: assign(parts, chosen, separator),
      isShort: parts.length < chosen.length && !isCut,
    })),
  );
  // With fields missing, only its looks can show that those which are left are in their places.
  const holds = (values: Value[], field: string): boolean =>
    values.some((one) => one.field === field && fit(one) > 0);
  const scored = ways
    .filter(({ values, isShort }) => !isShort || (holds(values, "callType") && holds(values, "location")))
    .map(({ values, isShort }) => ({
      values,
      score: values.reduce((sum, one) => sum + fit(one), isShort ? -0.5 : 0),
    }));
  return scored.sort((a, b) => b.score - a.score)[0]?.values ?? [];
}

export function isByLine(separator: string | undefined): boolean {
  return /^(?:\s*\n\s*|\\n)$/.test(separator ?? "");
}

/** The likelier first. */
export function waysToPart(text: string, separator: string | undefined): string[][] {
  if (!separator) return [[text]];
  if (isByLine(separator)) {
    // A blank line is an empty field, or only the spacing of a mail.
    const lines = text.split(separator === "\\n" ? /\n|\\n/ : "\n");
    return [lines, lines.filter((line) => line.trim())];
  }
  if (separator === "\t") return [text.split(/[\t\n]/)];
  if (separator === " ") return [text.split(/\s+/)];
  const mark = separator.trim();
  if (!mark) return [text.split(/\s{2,}/), text.split(/\s+/)];
  // Written " - ", it leaves "E-654" whole.
  const spaced = new RegExp(
    `${/^\s/.test(separator) ? "(?<!\\S)" : ""}${literal(mark)}${/\s$/.test(separator) ? "(?!\\S)" : ""}`,
  );
  if (mark !== ",") return [text.split(spaced), text.split(mark)];
  // Values have commas of their own: within quotation marks, in coordinates, or with a space where the others have none.
  const parts = (at: RegExp): string[] => text.split(at).map((part) => part.replace(/^\s*"(.*)"\s*$/s, "$1"));
  const isQuoted = /(?:^|,) ?"[^"]*"(?:,|$)/.test(text) && text.split('"').length % 2 === 1;
  const comma = `,${isQuoted ? OUTSIDE_QUOTES : ""}${NOT_IN_COORDINATES}`;
  return [
    ...(separator === mark ? [] : [text.split(spaced)]),
    parts(new RegExp(comma)),
    ...(text.includes("\n") ? [] : [parts(new RegExp(`${comma}(?! )`))]),
  ];
}

/** With and without each optional field, the fullest first. */
function choicesOf(columns: readonly Column[]): Column[][] {
  return columns
    .reduce<Column[][]>(
      (choices, column) =>
        choices.flatMap((chosen) => [[...chosen, column], ...(column.isOptional ? [chosen] : [])]),
      [[]],
    )
    .sort((a, b) => b.length - a.length);
}

/** The last field takes whatever remains. Lines beyond it are notes, unless it is one that is never paged. */
function assign(parts: readonly string[], columns: readonly Column[], separator = ""): Value[] {
  const values = columns.slice(0, parts.length).map(({ field }, at) => ({ field, text: parts[at] ?? "" }));
  const [last, rest] = [values.at(-1), parts.slice(columns.length)];
  if (!last || rest.length === 0) return values;
  if (!isByLine(separator))
    return [...values.slice(0, -1), { ...last, text: [last.text, ...rest].join(separator) }];
  return [
    ...values,
    { field: last.field === "skip" || last.field === "private" ? "skip" : "notes", text: rest.join("\n") },
  ];
}
