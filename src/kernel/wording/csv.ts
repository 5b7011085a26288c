import { stringify } from "csv-stringify/sync";
import { inZone } from "../clock.ts";

/** Rows of CSV, with times in the center's zone. A cell that a spreadsheet would run gets an apostrophe before it. */
export function toCsv(rows: readonly (readonly (string | Date)[])[], timeZone: string): string {
  const write = (cell: string | Date): string =>
    cell instanceof Date
      ? inZone(cell, timeZone).toString({ smallestUnit: "second", timeZoneName: "never" })
      : // Where the list separator is a semicolon, a spreadsheet starts a new cell after one, quoted or not.
        cell.replace(/(?<=[;\t\n]\s*)(?=[=+@-])/g, "'");
  return stringify(
    rows.map((row) => row.map(write)),
    { escape_formulas: true },
  );
}
