import { posix } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { MINUTE } from "../../../kernel/clock.ts";
import { messageOf, SetupError } from "../../../kernel/errors.ts";
import type { Grid } from "./table.ts";

export interface Sheet {
  readonly name: string;
  /** A cell that is merged down over several rows is in each of them. A date is in ISO form, with no zone, and with no time if that is midnight. */
  readonly grid: Grid;
  /** By their numbers, from 1. */
  readonly hiddenRows: readonly number[];
  /** Those with a cell that is struck through. */
  readonly struckRows: readonly number[];
}

/** Unpacked. No list comes near it, and a file can claim gigabytes. */
const LARGEST_PART_BYTES = 30_000_000;

export async function readSheets(file: string, bytes: Buffer): Promise<Sheet[]> {
  const { default: readCells } = await import("read-excel-file/node");
  try {
    const { sheets: sources, styles } = sourcesOf(bytes);
    const struckStyles = struckStylesIn(styles);
    return (await readCells(bytes, { parseNumber })).map(({ sheet, data }, index) => {
      const [grid, xml = ""] = [data.map((row) => row.map(asText)), sources[index]];
      for (const { ref = "" } of tagsIn(xml, "mergeCell")) fillDown(grid, ref);
      const hidden = tagsIn(xml, "row").filter(({ hidden }) => hidden === "1" || hidden === "true");
      const struck =
        struckStyles.length > 0 ? tagsIn(xml, "c").filter(({ s }) => struckStyles.includes(Number(s))) : [];
      const rowOf = ({ r = "" }): number => Number(r.replace(/\D/g, ""));
      return { name: sheet, grid, hiddenRows: hidden.map(rowOf), struckRows: struck.map(rowOf) };
    });
  } catch (error) {
    throw new SetupError([`${file}: is not a readable .xlsx file (${messageOf(error)}). Save it again.`]);
  }
}

/** A spreadsheet keeps 15 digits of a number. One with more is shown as damaged, for the row's reader to refuse. */
function parseNumber(digits: string): string {
  return Math.abs(Number(digits)) < 1e15 ? String(Number(digits)) : Number(digits).toExponential();
}

function asText(cell: unknown): string {
  if (!(cell instanceof Date)) return String(cell ?? "");
  // A time is kept as a fraction of a day, which can fall just short of its minute.
  return new Date(Math.round(cell.getTime() / MINUTE) * MINUTE)
    .toISOString()
    .slice(0, 16)
    .replace(/(?<=^[2-9].*)T00:00$/, "");
}

/** The XML of each sheet, in order, and of the styles. The library gives a cell's value, and not whether it is merged, hidden or struck through. */
function sourcesOf(bytes: Buffer): { sheets: string[]; styles: string } {
  const parts = unzipSync(bytes, {
    filter({ name, originalSize }) {
      const isXml = /\.(xml|rels)$/.test(name);
      if (isXml && originalSize > LARGEST_PART_BYTES) throw new Error("it is far too large for a list");
      return isXml;
    },
  });
  const source = (path: string): string => strFromU8(parts[path] ?? new Uint8Array());
  const relations = tagsIn(source("xl/_rels/workbook.xml.rels"), "Relationship");
  const sheets = tagsIn(source("xl/workbook.xml"), "sheet").map(({ id }) => {
    const target = relations.find(({ Id }) => Id === id)?.Target ?? "";
    return source(posix.resolve("/xl", target).slice(1));
  });
  return { sheets, styles: source("xl/styles.xml") };
}

/** The numbers of the cell styles whose font has a line through it. */
function struckStylesIn(styles: string): number[] {
  const section = (name: string): string => styles.split(new RegExp(`</?${name}\\b`))[1] ?? "";
  const fonts = section("fonts")
    .split(/<font\b/)
    .slice(1);
  return tagsIn(section("cellXfs"), "xf").flatMap(({ fontId }, index) =>
    /<strike(?! val="(?:0|false)")/.test(fonts[Number(fontId)] ?? "") ? [index] : [],
  );
}

/** The attributes of each such tag, without their namespaces. */
function tagsIn(xml: string, name: string): Record<string, string | undefined>[] {
  return [...xml.matchAll(new RegExp(`<(?:\\w+:)?${name}\\s[^>]*>`, "g"))].map(([tag]) =>
    Object.fromEntries([...tag.matchAll(/(\w+)="([^"]*)"/g)].map(([, key, value]) => [key, value])),
  );
}

/** `range` is such as B2:B4. */
function fillDown(grid: string[][], range: string): void {
  const [, letters = "", top, bottom] = /^([A-Z]+)(\d+):[A-Z]+(\d+)$/.exec(range) ?? [];
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  const value = grid[Number(top) - 1]?.[column];
  if (value) for (const row of grid.slice(Number(top), Number(bottom))) row[column] = value;
}
