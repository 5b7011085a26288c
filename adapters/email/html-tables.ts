import type { FormatCallback } from "html-to-text";
import { textOfHtml } from "./body.ts";

// A cell may hold paragraphs, or another table. So cells are marked while the HTML is converted, and laid out after.
const [TABLE, ROW, CELL, HEAD] = ["\ue000", "\ue001", "\ue002", "\ue003"];

interface Row {
  readonly cells: readonly string[];
  readonly isHeads: boolean;
}

/** More would not fit what is read of a body, and would take seconds. */
const MOST_CELLS = 2000;

function marked(before: string, after = ""): FormatCallback {
  return (element, walk, builder) => {
    builder.openBlock();
    builder.addInline(before);
    walk(element.children, builder);
    builder.addInline(after);
    builder.closeBlock();
  };
}

/** HTML as text, with a line to each row and tabs between cells. Under a row of headings, each cell gets a row with its own. */
export function textWithTables(html: string): string {
  const end = [...html.matchAll(/<t[dh]\b/gi)][MOST_CELLS]?.index;
  const text = textOfHtml(html.slice(0, end), {
    formatters: {
      edges: marked(TABLE, TABLE),
      row: marked(ROW, ROW),
      cell: marked(CELL),
      head: marked(CELL + HEAD),
    },
    selectors: [
      { selector: "table", format: "edges" },
      { selector: "tr", format: "row" },
      { selector: "td", format: "cell" },
      { selector: "th", format: "head" },
    ],
  });
  return text
    .split(TABLE)
    .flatMap((table) =>
      linesOf(
        table
          .split(ROW)
          .map(rowOf)
          .filter(({ cells }) => cells.some(Boolean)),
      ),
    )
    .join("\n");
}

function rowOf(text: string): Row {
  const cells = text.split(CELL).slice(text.includes(CELL) ? 1 : 0);
  return {
    cells: cells.map((cell) => cell.replace(HEAD, "").trim()),
    isHeads: cells.length > 1 && cells.every((cell) => cell.startsWith(HEAD)),
  };
}

function linesOf(rows: readonly Row[]): string[] {
  let heads: readonly string[] = [];
  return rows.flatMap(({ cells, isHeads }, at) => {
    const below = rows[at + 1];
    if (!isHeads || below?.isHeads || below?.cells.length !== cells.length)
      return cells.length === heads.length
        ? cells.map((cell, column) => lineOf([heads[column] ?? "", cell]))
        : lineOf(cells);
    // "Field" and "Value" stand above labels, and are none themselves.
    heads = /^(?:field|label|item)$/i.test(cells[0] ?? "") ? [] : cells;
    return [];
  });
}

/** Only the last cell can keep its line breaks. */
function lineOf(cells: readonly string[]): string {
  return cells.map((cell, at) => (at < cells.length - 1 ? cell.replace(/\s+/g, " ") : cell)).join("\t");
}
