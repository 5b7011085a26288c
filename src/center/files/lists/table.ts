import { parse } from "csv-parse/sync";
import { messageOf, SetupError } from "../../../kernel/errors.ts";
import { grouped } from "../../../kernel/grouping.ts";
import { codePageOf, textOf } from "../../../kernel/text-file.ts";
import { isSameName, nameKey } from "../../../kernel/wording/names.ts";
import { clean, listed, oneLine, someOf } from "../../../kernel/wording/plain.ts";
import { isZip, wrongFormatOf } from "./formats.ts";
import type { Sheet } from "./workbook.ts";
import { readSheets } from "./workbook.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const DEEPEST_HEADER_ROW = 30;
const NUMBER_WORD = /\b(?:number|no\.|num)|#/gi;
const STRAY_QUOTE = "Look for a quotation mark without its pair.";
/** Over several columns of a header in two rows, these add nothing to what is under them. */
const GENERAL_HEADING = /^(?:contacts?|phones?|telephones?)?\s*(?:info|information|details|numbers)?$/i;

/** How the columns of one kind of list are known. */
export interface Headings {
  /** The usual heading of each. */
  readonly usual: readonly string[];
  fieldOf(heading: string): string | undefined;
}

export interface Column {
  /** As it was written. */
  readonly heading: string;
  /** What it holds, if that is known. */
  readonly field: string | undefined;
}

export interface Table {
  readonly columns: readonly Column[];
  /** `number` is the row's number as a spreadsheet shows it. Empty rows are left out. */
  readonly rows: readonly { readonly number: number; readonly cells: readonly string[] }[];
  /** What else the file holds: the rows above the header, and a workbook's other sheets. */
  readonly leftOut: readonly { readonly where: string; readonly cells: readonly string[] }[];
  /** How it was read, where that may not be as its author meant. */
  readonly notes: readonly string[];
}

export type Grid = readonly (readonly string[])[];

/** From each field, and the headings that people give its column. */
export function headingsOf(fields: Readonly<Record<string, readonly string[]>>): Headings {
  const known = new Map(
    Object.entries(fields).flatMap(([field, names]) => names.map((name) => [nameKey(name), field])),
  );
  return {
    usual: Object.values(fields).flatMap((names) => names.slice(0, 1)),
    fieldOf: (heading) =>
      known.get(nameKey(heading.replace(NUMBER_WORD, "number"))) ??
      known.get(nameKey(heading.replace(NUMBER_WORD, ""))),
  };
}

/** Reads a list as people save it: any delimiter or encoding, with a title above the header and gaps below. */
export async function readTable(file: string, bytes: Buffer, headings: Headings): Promise<Table> {
  const format = wrongFormatOf(bytes);
  if (format) throw new SetupError([`${file}: ${format}`]);
  const table = isZip(bytes)
    ? chooseSheet(file, await readSheets(file, bytes), headings)
    : readCsv(file, bytes, headings);
  if (table) return asOneList(file, table, headings);
  const usual = headings.usual.map((heading) => `"${heading}"`);
  throw new SetupError([`${file}: no header row was found. It needs two or more of ${listed(usual, "or")}.`]);
}

/** Refuses a second list, below the first or beside it, whose cells would be read under the wrong headings. */
function asOneList(file: string, table: Table, { fieldOf }: Headings): Table {
  const { columns, rows } = table;
  const isAnotherHeader = (cells: readonly string[]): boolean =>
    cells.filter(Boolean).length > 1 &&
    cells.every((cell) => !cell || fieldOf(cell)) &&
    cells.some((cell, index) => cell && isSameName(cell, columns[index]?.heading ?? ""));
  const another = rows.find(({ cells }) => isAnotherHeader(cells));
  if (another)
    throw new SetupError([
      `${file}, row ${another.number}: is another header, with other columns. Put all the rows under one.`,
    ]);
  const repeated = [...grouped(columns, ({ field, heading }) => field && nameKey(heading)).values()].filter(
    (same) => same.length > 1,
  );
  if (repeated.length > 1)
    throw new SetupError([`${file}: holds two lists side by side. Put one under the other.`]);
  return table;
}

function readCsv(file: string, bytes: Buffer, headings: Headings): Table | undefined {
  const text = textOf(bytes).replace(/^"?sep=."?\n/i, "");
  const opening = text.split("\n", DEEPEST_HEADER_ROW);
  const knownColumns = (candidate: string): number => {
    const rows = opening.map((line) => line.split(candidate));
    return findTable(rows, headings)?.columns.filter(({ field }) => field).length ?? 0;
  };
  const [delimiter = ","] = DELIMITERS.toSorted((a, b) => knownColumns(b) - knownColumns(a));
  const grid = parseCsv(file, text, delimiter);
  const table = findTable(grid, headings);
  // Two stray quotation marks, such as ditto marks, make one cell of all that lies between them.
  const holdsRow = (cell: string): boolean =>
    cell.includes("\n") && cell.split(delimiter).length >= Math.max(2, (table?.columns.length ?? 0) - 1);
  const merged = table?.rows.find(({ number }) => grid[number - 1]?.some(holdsRow));
  if (merged) throw new SetupError([`${file}, row ${merged.number}: runs on into the next row. ${STRAY_QUOTE}`]);
  return table && { ...table, notes: [...table.notes, ...guessedEncoding(bytes, text)] };
}

function guessedEncoding(bytes: Buffer, text: string): string[] {
  const [codePage, sample] = [codePageOf(bytes), /\p{L}*[^\p{ASCII}]\p{L}*/u.exec(text)?.[0]];
  return codePage && sample
    ? [`is not in UTF-8, and is read as ${codePage.name}. If "${sample}" is wrong, save it as CSV UTF-8.`]
    : [];
}

function parseCsv(file: string, text: string, delimiter: string): Grid {
  try {
    return parse(text, { relax_column_count: true, relax_quotes: true, ltrim: delimiter !== "\t", delimiter });
  } catch (error) {
    throw new SetupError([`${file}: is not valid CSV (${messageOf(error)}). ${STRAY_QUOTE}`]);
  }
}

function chooseSheet(file: string, sheets: readonly Sheet[], headings: Headings): Table | undefined {
  const found = sheets.flatMap((sheet) => {
    const table = findTable(sheet.grid, headings);
    return table ? [{ ...sheet, table }] : [];
  });
  // One workbook may hold both the people and the resources, which share their first columns and no others.
  const own = found.filter(({ table }) =>
    table.columns.some(({ field }) => field && !["id", "name", "unit"].includes(field)),
  );
  if (own.length > 1) {
    const names = listed(own.map(({ name }) => `"${name}"`));
    throw new SetupError([`${file}: the sheets ${names} each hold such a list. Merge them into one.`]);
  }
  const chosen = own[0] ?? found[0];
  if (!chosen) return undefined;
  const { table, name: chosenName, hiddenRows, struckRows } = chosen;
  const others = sheets.filter(({ name }) => name !== chosenName);
  const noteOf = (what: string, numbers: readonly number[]): string[] => {
    const rows = table.rows.filter(({ number }) => numbers.includes(number)).map(({ number }) => `row ${number}`);
    return rows.length > 0
      ? [`${what} rows are read like any other: ${someOf(rows, 8)}. Delete any that should not be.`]
      : [];
  };
  return {
    ...table,
    leftOut: [
      ...table.leftOut,
      ...others.map(({ name, grid }) => ({ where: `the sheet "${name}"`, cells: grid.flat() })),
    ],
    notes: [...table.notes, ...noteOf("hidden", hiddenRows), ...noteOf("struck-out", struckRows)],
  };
}

function findTable(grid: Grid, { fieldOf }: Headings): Table | undefined {
  const tidy = grid.map((row) => row.map((cell) => clean(cell).replace(/^="(.*)"$/, "$1")));
  const known = (row: readonly string[]): number => new Set(row.map(fieldOf).filter(Boolean)).size;
  for (const [at, row] of tidy.slice(0, DEEPEST_HEADER_ROW).entries()) {
    const both = joinedHeader(row.map(oneLine), tidy[at + 1]?.map(oneLine) ?? [], fieldOf);
    const header = both ?? row.map(oneLine);
    if (known(header) < 2) continue;
    const written = tidy.slice(at, at + (both ? 2 : 1)).map((cells) => cells.join());
    return {
      columns: header.map((heading) => ({ heading, field: fieldOf(heading) })),
      rows: tidy
        .map((cells, index) => ({ number: index + 1, cells }))
        .slice(at + written.length)
        // A printed list repeats its header at the top of each page.
        .filter(({ cells }) => cells.some(Boolean) && !written.includes(cells.join())),
      leftOut: tidy.slice(0, at).map((cells, index) => ({ where: `row ${index + 1}, above the header,`, cells })),
      notes: both ? [`row ${at + 2} is read as a second header row, under row ${at + 1}.`] : [],
    };
  }
  return undefined;
}

/** Two rows as one header, where the lower parts a heading of the upper into several: "Phone", over "Office" and "Cell". */
function joinedHeader(
  upper: readonly string[],
  lower: readonly string[],
  fieldOf: Headings["fieldOf"],
): string[] | undefined {
  const parts = lower.filter((cell, index) => cell && cell !== upper[index]);
  const isParted = lower.some((cell, index) => cell && !upper[index] && lower[index - 1]);
  const isHeader = parts.some(fieldOf) && !parts.some((cell) => /\d\d|@/.test(cell));
  // A title stands alone in its row.
  if (!isParted || !isHeader || upper.filter(Boolean).length < 2 || !upper.some(fieldOf)) return undefined;
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, index) => {
    const [over = "", under = ""] = [upper.slice(0, index + 1).findLast(Boolean), lower[index]];
    if (!under || under === over) return upper[index] ?? "";
    const addsNothing = !fieldOf(`${over} ${under}`) && (fieldOf(over) || GENERAL_HEADING.test(over));
    return addsNothing ? under : `${over} ${under}`;
  });
}
