import { parse } from "csv-parse/sync";
import { messageOf, SetupError } from "../../kernel/errors.ts";
import { textOf } from "../../kernel/text-file.ts";
import { isSameName } from "../../kernel/wording/names.ts";
import { clean, listed, oneLine } from "../../kernel/wording/plain.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const DEEPEST_HEADER_ROW = 30;
const NUMBER_WORD = /\b(?:number|no\.|num)|#/gi;
const STRAY_QUOTE = "Look for a quotation mark without its pair.";

/** Each field of a list, with the headings that people give its column. */
export type Columns = Readonly<Record<string, readonly string[]>>;

export interface Table {
  /** Each column's heading as it was written, and the field that it holds, if it is a known one. */
  readonly columns: readonly { readonly heading: string; readonly field: string | undefined }[];
  /** `number` is the row's number as a spreadsheet shows it. Empty rows are left out. */
  readonly rows: readonly { readonly number: number; readonly cells: readonly string[] }[];
  /** What else the file holds: the rows above the header, and a workbook's other sheets. */
  readonly leftOut: readonly { readonly where: string; readonly cells: readonly string[] }[];
}

type Grid = readonly (readonly string[])[];

/** Reads a list as people save it: any delimiter or encoding, with a title above the header and gaps below. */
export async function readTable(file: string, bytes: Buffer, columns: Columns): Promise<Table> {
  if (bytes.subarray(0, 4).toString("hex") === "d0cf11e0") {
    throw new SetupError([
      `${file}: is an old .xls file, or has a password. Save it as .xlsx or CSV, without one.`,
    ]);
  }
  const table =
    bytes.subarray(0, 4).toString("hex") === "504b0304"
      ? await readWorkbook(file, bytes, columns)
      : readCsv(file, bytes, columns);
  if (table) return table;
  const usual = Object.values(columns).map(([heading]) => `"${heading}"`);
  throw new SetupError([`${file}: no header row was found. It needs two or more of ${listed(usual, "or")}.`]);
}

function readCsv(file: string, bytes: Buffer, columns: Columns): Table | undefined {
  const text = textOf(bytes).replace(/^"?sep=."?\n/i, "");
  const opening = text.split("\n", DEEPEST_HEADER_ROW);
  const knownColumns = (candidate: string): number => {
    const rows = opening.map((line) => line.split(candidate));
    return findTable(rows, columns)?.columns.filter(({ field }) => field).length ?? 0;
  };
  const [delimiter = ","] = DELIMITERS.toSorted((a, b) => knownColumns(b) - knownColumns(a));
  const grid = parseCsv(file, text, delimiter);
  const table = findTable(grid, columns);

  // Two stray quotation marks, such as ditto marks, make one cell of all that lies between them.
  const holdsRow = (cell: string): boolean =>
    cell.includes("\n") && cell.split(delimiter).length >= Math.max(2, (table?.columns.length ?? 0) - 1);
  const merged = table?.rows.find(({ number }) => grid[number - 1]?.some(holdsRow));
  if (merged) throw new SetupError([`${file}, row ${merged.number}: runs on into the next row. ${STRAY_QUOTE}`]);
  return table;
}

function parseCsv(file: string, text: string, delimiter: string): Grid {
  try {
    return parse(text, { relax_column_count: true, relax_quotes: true, ltrim: delimiter !== "\t", delimiter });
  } catch (error) {
    throw new SetupError([`${file}: is not valid CSV (${messageOf(error)}). ${STRAY_QUOTE}`]);
  }
}

async function readWorkbook(file: string, bytes: Buffer, columns: Columns): Promise<Table | undefined> {
  const { default: readSheets } = await import("read-excel-file/node");
  // A spreadsheet keeps 15 digits of a number. One with more is shown as damaged, for the row's reader to refuse.
  const parseNumber = (digits: string): string =>
    Math.abs(Number(digits)) < 1e15 ? String(Number(digits)) : Number(digits).toExponential();
  const sheets = await readSheets(bytes, { parseNumber }).catch((error: unknown) => {
    throw new SetupError([`${file}: is not a readable .xlsx file (${messageOf(error)}). Save it again.`]);
  });
  const found = sheets.flatMap(({ sheet, data }) => {
    const grid = data.map((row) =>
      row.map((cell) => (cell instanceof Date ? cell.toISOString() : String(cell ?? ""))),
    );
    const table = findTable(grid, columns);
    return table
      ? [{ sheet, table, known: table.columns.filter(({ field }) => field).map(({ field }) => field) }]
      : [];
  });
  // One workbook may hold both lists, which share their first columns and no others.
  const shared = ["id", "name", "unit"];
  const own = found.filter(({ known }) => known.some((field) => !shared.includes(field ?? "")));
  if (own.length > 1) {
    throw new SetupError([
      `${file}: the sheets ${listed(own.map(({ sheet }) => `"${sheet}"`))} each hold such a list. Merge them into one.`,
    ]);
  }
  const chosen = own[0] ?? found[0];
  const otherSheets = sheets
    .filter(({ sheet }) => sheet !== chosen?.sheet)
    .map(({ sheet, data }) => ({ where: `the sheet "${sheet}"`, cells: data.flat().map(String) }));
  return chosen && { ...chosen.table, leftOut: [...chosen.table.leftOut, ...otherSheets] };
}

function findTable(grid: Grid, columns: Columns): Table | undefined {
  const fieldOf = (heading: string): string | undefined => {
    const named = (typed: string): string | undefined =>
      Object.keys(columns).find((field) => columns[field]?.some((name) => isSameName(name, typed)));
    return named(heading.replace(NUMBER_WORD, "number")) ?? named(heading.replace(NUMBER_WORD, ""));
  };
  const tidy = grid.map((row) => row.map((cell) => clean(cell).replace(/^="(.*)"$/, "$1")));
  const at = tidy
    .slice(0, DEEPEST_HEADER_ROW)
    .findIndex((row) => new Set(row.map(fieldOf).filter(Boolean)).size >= 2);
  const header = tidy[at]?.map(oneLine);
  if (!header) return undefined;
  return {
    columns: header.map((heading) => ({ heading, field: fieldOf(heading) })),
    rows: tidy
      .map((cells, index) => ({ number: index + 1, cells }))
      .slice(at + 1)
      // A printed list repeats its header at the top of each page.
      .filter(({ cells }) => cells.some(Boolean) && cells.map(oneLine).join() !== header.join()),
    leftOut: tidy.slice(0, at).map((cells, index) => ({ where: `row ${index + 1}, above the header,`, cells })),
  };
}
