import { listed, oneLine, someOf } from "../../../kernel/wording/plain.ts";
import type { Path, Problem } from "../../config.ts";
import { problemIf } from "../../config.ts";
import type { Column, Table } from "./table.ts";

export type Cells = Readonly<Record<string, string | undefined>>;

export type Units = readonly { id: string; name: string }[];

/** A spreadsheet, turned into the entries that the YAML file could have listed. */
export interface List {
  readonly entries: readonly unknown[];
  /** The fields that it has a column for. */
  readonly fields: readonly string[];
  /** What is wrong that the entries do not show. Each path is an entry's index, and perhaps its field. */
  readonly faults: readonly Problem[];
  readonly warnings: readonly string[];
  /** "people.csv, row 7, column Cell:", for a path that begins with the entry's index. */
  locate(path: Path): string;
}

export const UNIT_HEADINGS = ["Unit", "Agency", "Department", "Dept", "Organization", "District"];

/** In these, a line break within a cell parts two entries. */
const HOLD_SEVERAL = ["roles", "groups", "aliases"];
const NOTHING = /^(?:-+|–|—|n\/?a|none)$/i;
const SCIENTIFIC = /^\d(?:[.,]\d+)?E\+?\d+$/i;

/** A cell without what a spreadsheet or a typist adds to it, or nothing if it says nothing. */
export function saidIn(cell = ""): string | undefined {
  return cell && !NOTHING.test(cell) ? cell.replace(/^'/, "") : undefined;
}

/** A row by its fields. Of two columns for one field, the first that is filled in counts. */
export function cellsOf(columns: readonly Column[], cells: readonly string[]): Cells {
  const values = columns.flatMap(({ field }, index) => {
    const value =
      field && saidIn(oneLine((cells[index] ?? "").replaceAll("\n", HOLD_SEVERAL.includes(field) ? ";" : " ")));
    return value ? [[field, value]] : [];
  });
  return Object.fromEntries(values.reverse());
}

/** What a spreadsheet, or a stray comma, has done to a row. Each path is a field, or is empty for the whole row. */
export function damageIn(columns: readonly Column[], cells: readonly string[]): Problem[] {
  const fix = "Format the column as text, and enter it again.";
  return [
    ...problemIf(
      cells.slice(columns.length).some(Boolean),
      [],
      "has more cells than the header has columns. Look for a stray comma.",
    ),
    ...Object.entries(cellsOf(columns, cells)).flatMap(([field, value = ""]) => [
      ...problemIf(
        SCIENTIFIC.test(value),
        [field],
        `"${value}" is a number that a spreadsheet has shortened. ${fix}`,
      ),
      ...problemIf(
        field === "discord" && /^\d{15}0{2,}$/.test(value) && cells.includes(value),
        [field],
        `"${value}" looks rounded by a spreadsheet. ${fix} If it is right, put an apostrophe before it.`,
      ),
    ]),
  ];
}

/** What is worth saying of a table's columns, and of how it was read. `several` are the fields that may have more than one. */
export function warningsOf(
  file: string,
  { columns, rows, notes }: Table,
  several: readonly string[] = [],
): string[] {
  const used = columns.filter((_, index) => rows.some(({ cells }) => cells[index]));
  const quoted = (some: readonly Column[]): string[] =>
    some.map(({ heading }) => (heading ? `"${heading}"` : "a column with no heading"));
  const unknown = quoted(used.filter(({ field }) => !field));
  const twins = [...new Set(used.map(({ field }) => field))]
    .map((field) => used.filter((column) => field && !several.includes(field) && column.field === field))
    .filter((same) => same.length > 1);
  return [
    ...notes,
    ...(unknown.length > 0
      ? [`Toneout does not use ${someOf([...new Set(unknown)], 8)}. If it should, rename the column.`]
      : []),
    ...twins.map((same) => `${listed(quoted(same))} mean the same, so the first that is filled in is used.`),
  ].map((warning) => `${file}: ${warning}`);
}

export function placeIn(
  file: string,
  row: number | undefined,
  column: Column | undefined,
  field?: PropertyKey,
): string {
  const place = row === undefined ? file : `${file}, row ${row}`;
  return column ? `${place}, column ${column.heading}:` : `${place}:${field ? ` ${String(field)}` : ""}`;
}

export function several(cell: string | undefined): string[] | undefined {
  return cell
    ?.split(/[,;|/]|:::/)
    .map((item) => item.trim())
    .filter(Boolean);
}
