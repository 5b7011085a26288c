import type { FormatCallback } from "html-to-text";
import { textOfHtml } from "./reading.ts";

// A cell may hold paragraphs, or another table. So cells are marked while the HTML is converted, and laid out after.
const [ROW, CELL, HEAD] = ["\ue000", "\ue001", "\ue002"];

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
      edges: marked(ROW + HEAD + ROW, ROW + HEAD + ROW),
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
  let heads: string[] = [];
  const lines = text.split(ROW).flatMap((row) => {
    // A table begins or ends.
    if (row.trim() === HEAD) heads = [];
    const marks = row.split(CELL).slice(row.includes(CELL) ? 1 : 0);
    const cells = marks.map((cell) => cell.replace(HEAD, "").trim());
    if (cells.every((cell) => !cell)) return [];
    if (marks.length > 1 && marks.every((cell) => cell.startsWith(HEAD))) {
      heads = cells;
      // Two headings may only be captions: "Field" and "Value".
      if (/^(?:field|label|item)$/i.test(heads[0] ?? "")) heads = [];
      return [];
    }
    return cells.length === heads.length ? cells.map((cell, at) => lineOf([heads[at] ?? "", cell])) : lineOf(cells);
  });
  return lines.join("\n");
}

/** Only the last cell can keep its line breaks. */
function lineOf(cells: readonly string[]): string {
  return cells.map((cell, at) => (at < cells.length - 1 ? cell.replace(/\s+/g, " ") : cell)).join("\t");
}
