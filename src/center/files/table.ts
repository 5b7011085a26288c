import { parse } from "csv-parse/sync";
import { nameKey } from "../../text/names.ts";
import { clean, listed, messageOf, oneLine } from "../../text/plain.ts";
import { SetupError } from "../setup-error.ts";
import { readBytes, readTextFile } from "./text-file.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const DEEPEST_HEADER_ROW = 30;

/** Each field of a list, with the headings that people give its column. */
export type Columns = Readonly<Record<string, readonly string[]>>;

export interface Table {
  /** Each column's heading as it was written, and the field that it holds, if it is a known one. */
  readonly columns: readonly { readonly heading: string; readonly field: string | undefined }[];
  /** `number` is the row's number as a spreadsheet shows it. Empty rows are left out. */
  readonly rows: readonly { readonly number: number; readonly cells: readonly string[] }[];
}

type Grid = readonly (readonly string[])[];

/** Reads a list as people save it: any delimiter or encoding, with a title above the header and gaps below. */
export async function readTable(file: string, columns: Columns): Promise<Table> {
  const bytes = readBytes(file);
  if (bytes.subarray(0, 4).toString("hex") === "d0cf11e0") {
    throw new SetupError([
      `${file}: is an old .xls file, or has a password. Save it as .xlsx or CSV, without one.`,
    ]);
  }
  const table =
    bytes.subarray(0, 4).toString("hex") === "504b0304"
      ? await readWorkbook(file, bytes, columns)
      : readCsv(file, columns);
  if (table) return table;
  const usual = Object.values(columns).map(([heading]) => `"${heading}"`);
  throw new SetupError([`${file}: no header row was found. It needs two or more of ${listed(usual, "or")}.`]);
}

function readCsv(file: string, columns: Columns): Table | undefined {
  const text = readTextFile(file).replace(/^"?sep=."?\n/i, "");
  const options = { relax_column_count: true, relax_quotes: true, ltrim: true };
  const known = (table: Table | undefined): number => table?.columns.filter(({ field }) => field).length ?? 0;
  const opening = text.split("\n", DEEPEST_HEADER_ROW);
  const [delimiter] = DELIMITERS.map((candidate) => ({
    candidate,
    score: known(
      findTable(
        opening.map((line) => line.split(candidate)),
        columns,
      ),
    ),
  })).sort((a, b) => b.score - a.score);
  try {
    return findTable(
      parse(text, { ...options, ltrim: delimiter?.candidate !== "\t", delimiter: delimiter?.candidate }),
      columns,
    );
  } catch (error) {
    throw new SetupError([
      `${file}: is not valid CSV (${messageOf(error)}). Look for a quotation mark without its pair.`,
    ]);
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
  return (own[0] ?? found[0])?.table;
}

function findTable(grid: Grid, columns: Columns): Table | undefined {
  const fieldOf = (heading: string): string | undefined => {
    const key = nameKey(heading.replace(/\b(number|no\.|num)|#/gi, "")) || nameKey(heading);
    return Object.keys(columns).find((field) => columns[field]?.some((name) => nameKey(name) === key));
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
  };
}
