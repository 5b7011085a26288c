/**
 * Writes the rows of a table, whose cells are parted by tabs, as lines of "Label: value". Labels stand beside their
 * values, or in a row above them. A text with no label in any cell is left as it is.
 */
export function tablesAsLines(text: string, isLabel: (cell: string) => boolean): string {
  const rows = text.split("\n").map((line) => line.split("\t").map((cell) => cell.trim()));
  if (!rows.some((cells) => cells.length > 1 && cells.some(isLabel))) return text;
  let heads: string[] = [];
  return rows
    .flatMap((cells, at) => {
      if (cells.length < 2) {
        heads = [];
        return cells;
      }
      if (isRowOfHeads(cells, rows[at + 1] ?? [], isLabel)) {
        heads = cells;
        return [];
      }
      if (cells.length <= heads.length && !cells.some(isLabel))
        return cells.map((cell, column) => labelled(heads[column] ?? "", cell));
      heads = [];
      return asPairs(cells, isLabel);
    })
    .join("\n");
}

/** Labels that stand beside their values take every other cell, so these cannot be those. */
function isRowOfHeads(cells: string[], below: string[], isLabel: (cell: string) => boolean): boolean {
  const alternate = cells.length % 2 === 0 && cells.every((cell, at) => at % 2 === 0 || !isLabel(cell));
  return !alternate && cells.filter(isLabel).length > 1 && below.length > 1 && !below.some(isLabel);
}

function asPairs(cells: readonly string[], isLabel: (cell: string) => boolean): string[] {
  const [first = "", second = "", ...rest] = cells;
  if (cells.length < 2) return [...cells];
  const isPair = isLabel(first) || /^\p{L}[\p{L} #/'.-]{0,24}:?$/u.test(first);
  if (isLabel(second) || !isPair)
    return [isLabel(first) ? labelled(first, "") : first, ...asPairs(cells.slice(1), isLabel)];
  return [labelled(first, second), ...asPairs(rest, isLabel)];
}

function labelled(label: string, value: string): string {
  return `${label.replace(/:$/, "")}: ${value}`;
}
