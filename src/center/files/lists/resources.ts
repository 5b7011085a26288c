import type { Cells, List } from "./list.ts";
import { cellsOf, damageIn, placeIn, several, UNIT_HEADINGS, warningsOf } from "./list.ts";
import type { Column } from "./table.ts";
import { headingsOf, readTable } from "./table.ts";

const HEADINGS = headingsOf({
  id: ["Resource", "ID", "Resource ID", "Unit ID", "Call sign", "Designator", "Apparatus"],
  kind: ["Kind", "Resource kind", "Category"],
  type: ["Type", "ICS type", "Resource type"],
  unit: UNIT_HEADINGS,
  name: ["Name", "Resource name"],
  aliases: ["Aliases", "Alias"],
});

export async function readResources(file: string, bytes: Buffer): Promise<List> {
  const table = await readTable(file, bytes, HEADINGS);
  const { columns, rows } = table;
  const columnOf = (field: PropertyKey | undefined): Column | undefined =>
    columns.find((column) => field && column.field === field);
  return {
    entries: rows.map((row) => {
      const { name, ...cells } = cellsOf(columns, row.cells);
      return {
        ...cells,
        id: (cells.id ?? name)?.replace(/\s+/g, "-"),
        ...kindAndType(cells),
        aliases: several(cells.aliases),
      };
    }),
    fields: columns.flatMap(({ field }) => field ?? []),
    faults: rows.flatMap(({ cells }, index) =>
      damageIn(columns, cells).map(({ path, message }) => ({ path: [index, ...path], message })),
    ),
    warnings: warningsOf(file, table),
    locate: ([index, field]) =>
      placeIn(
        file,
        rows[Number(index)]?.number,
        columnOf(field) ?? (field === "id" ? columnOf("name") : undefined),
        field,
      ),
  };
}

/** "Type 6 Engine", in either column, says both. */
function kindAndType({ kind, type }: Cells): Cells {
  const described = kind ?? type ?? "";
  const [phrase = "", written] = /\b(?:type[ -]?|t(?=\d+ engine))([st]?\d(?:ia)?)\b/i.exec(described) ?? [];
  const rest = described.replace(phrase, "").replace(/[,()]/g, "").trim();
  const ownType = type?.replace(/^type\s*|\.0+$/gi, "");
  return written && rest ? { kind: rest, type: (kind && ownType) || written } : { kind, type: ownType };
}
