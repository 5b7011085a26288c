import { nameKey } from "../../kernel/wording/names.ts";
import { listed, oneLine } from "../../kernel/wording/plain.ts";
import { findNamed } from "../center.ts";
import type { Path } from "../config.ts";
import { readPhone } from "../values.ts";
import { type Columns, readTable, type Table } from "./table.ts";

type Cells = Readonly<Record<string, string | undefined>>;
type Units = readonly { id: string; name: string }[];

/** A spreadsheet, turned into the entries that the YAML file could have listed. */
export interface List {
  readonly entries: readonly object[];
  readonly problems: readonly string[];
  readonly warnings: readonly string[];
  /** "people.csv, row 7, column Cell:", for a path that begins with the entry's index. */
  locate(path: Path): string;
}

const UNIT = ["Unit", "Agency", "Department", "Dept", "Organization", "District"];
const PEOPLE: Columns = {
  name: ["Name", "Full name", "Person", "Contact", "Display name", "Employee", "Employee name", "Member"],
  sms: [
    "Cell",
    "SMS",
    "Mobile",
    "Cell phone",
    "Mobile phone",
    "Text",
    "Cellular",
    "Work cell",
    "Personal cell",
    "Phone (cell)",
    "Phone (mobile)",
  ],
  email: ["Email", "Email address", "Mail", "Work email", "Work email address"],
  id: ["ID"],
  first: ["First name", "First", "Given name"],
  last: ["Last name", "Last", "Surname", "Family name"],
  unit: UNIT,
  roles: ["Role", "Roles"],
  groups: ["Groups", "Group", "Paging groups", "Paging group"],
  voice: ["Voice", "Landline", "Home", "Home phone", "Work phone", "Office phone", "Desk phone"],
  phone: ["Phone", "Telephone", "Tel", "Contact number"],
  slack: ["Slack", "Slack ID", "Slack member ID"],
  discord: ["Discord", "Discord ID", "Discord user ID"],
  pushover: ["Pushover", "Pushover key", "Pushover user key"],
  pager: ["Pager ID", "SNPP", "SNPP ID"],
};
const RESOURCES: Columns = {
  id: ["Resource", "ID", "Resource ID", "Unit ID", "Call sign", "Designator", "Apparatus"],
  kind: ["Kind", "Resource kind", "Category"],
  type: ["Type", "ICS type", "Resource type"],
  unit: UNIT,
  name: ["Name", "Resource name"],
  aliases: ["Aliases", "Alias"],
};
const ROLE_WORDS: Cells = {
  do: "duty-officer",
  fdo: "duty-officer",
  "fire-duty-officer": "duty-officer",
  dispatch: "dispatcher",
};

/** In these, a line break within a cell parts two entries. */
const HOLD_SEVERAL = ["roles", "groups", "aliases"];
const NOTHING = /^(?:-+|–|—|n\/?a|none)$/i;
const SCIENTIFIC = /^\d(?:[.,]\d+)?E\+?\d+$/i;

export function readPeople(file: string, bytes: Buffer, units: Units): Promise<List> {
  return readList(file, bytes, PEOPLE, ({ first, last, phone, ...cells }, headed) => {
    const name = cells.name ?? ([first, last].filter(Boolean).join(" ") || undefined);
    // A plain "Phone" is the one to text, unless another column is for that.
    const [sms, voice] = headed("sms") ? [cells.sms, cells.voice ?? phone] : [phone, cells.voice];
    return {
      ...cells,
      id: cells.id ?? (name && toId(name)),
      name,
      unit: unitId(cells.unit, units),
      roles: several(cells.roles)
        ?.map((role) => toId(role).replace(/s$/, ""))
        .map((role) => ROLE_WORDS[role] ?? role),
      groups: several(cells.groups)?.map((group) => (/\s/.test(group) ? toId(group) : group)),
      sms: sms?.replace(/^(\d{10,11})\.0+$/, "$1"),
      voice: voice?.replace(/^(\d{10,11})\.0+$/, "$1"),
      email: cells.email?.replace(/^mailto:|^.*<(?=[^<]*>$)|>$/gi, ""),
    };
  });
}

export function readResources(file: string, bytes: Buffer, units: Units): Promise<List> {
  return readList(file, bytes, RESOURCES, ({ name, ...cells }) => ({
    ...cells,
    id: (cells.id ?? name)?.replace(/\s+/g, "-"),
    ...kindAndType(cells),
    unit: unitId(cells.unit, units),
    aliases: several(cells.aliases),
  }));
}

/** "Type 6 Engine", in either column, says both. */
function kindAndType({ kind, type }: Cells): Cells {
  const described = kind ?? type ?? "";
  const [phrase = "", written] = /\b(?:type[ -]?|t(?=\d+ engine))([st]?\d(?:ia)?)\b/i.exec(described) ?? [];
  const rest = described.replace(phrase, "").replace(/[,()]/g, "").trim();
  const ownType = type?.replace(/^type\s*|\.0+$/gi, "");
  return written && rest ? { kind: rest, type: (kind && ownType) || written } : { kind, type: ownType };
}

async function readList(
  file: string,
  bytes: Buffer,
  known: Columns,
  toEntry: (cells: Cells, headed: (field: string) => boolean) => object,
): Promise<List> {
  const { columns, rows, leftOut } = await readTable(file, bytes, known);
  const problems = twinColumns(columns).map(
    (twins) => `${file}: the columns ${twins} mean the same, and only one can be used. Rename or remove the other.`,
  );
  const headed = (field: string): boolean => columns.some((column) => column.field === field);

  const entries = rows.map(({ number, cells }) => {
    if (cells.slice(columns.length).some(Boolean)) {
      problems.push(`${file}, row ${number}: has more cells than the header has columns. Look for a stray comma.`);
    }
    const values = columns.flatMap(({ heading, field }, index) => {
      const lines = (cells[index] ?? "").split("\n");
      const cell = oneLine(lines.join(field && HOLD_SEVERAL.includes(field) ? ";" : " "));
      const damage = field && damageIn(cell, field);
      if (damage) problems.push(`${file}, row ${number}, column ${heading}: "${cell}" ${damage}`);
      return field && cell && !damage && !NOTHING.test(cell) ? [[field, cell.replace(/^'/, "")]] : [];
    });
    return toEntry(Object.fromEntries(values), headed);
  });

  const unread = columns.filter(({ field }, index) => !field && rows.some(({ cells }) => cells[index]));
  const names = unread.map(({ heading }) => `"${heading}"`);
  return {
    entries,
    problems,
    warnings: [
      ...(unread.length > 0
        ? [`${file}: Toneout does not use ${listed(names)}. If it should, rename the column.`]
        : []),
      ...leftOut
        .filter(({ cells }) => "sms" in known && cells.some(readPhone))
        .map(
          ({ where }) =>
            `${file}: ${where} holds a phone number, and is not read. Move anyone in it into the list.`,
        ),
    ],
    locate([index, field]) {
      const standIns: Cells = { id: "name", sms: "phone", voice: "phone" };
      const column = [String(field), standIns[String(field)]]
        .map((name) => name && columns.find((c) => c.field === name))
        .find(Boolean);
      const row = index === undefined ? "" : `, row ${rows[Number(index)]?.number}`;
      return column
        ? `${file}${row}, column ${column.heading}:`
        : `${file}${row}:${field ? ` ${String(field)}` : ""}`;
    },
  };
}

function twinColumns(columns: Table["columns"]): string[] {
  return [...new Set(columns.map(({ field }) => field))]
    .map((field) => columns.filter((column) => field && column.field === field))
    .filter((same) => same.length > 1)
    .map((same) => listed(same.map(({ heading }) => `"${heading}"`)));
}

function damageIn(cell: string, field: string): string | undefined {
  const fix = "Format the column as text, and enter it again.";
  if (SCIENTIFIC.test(cell)) return `is a number that a spreadsheet has shortened. ${fix}`;
  const rounded = field === "discord" && /^\d{15}0{2,}$/.test(cell);
  return rounded
    ? `looks rounded by a spreadsheet. ${fix} If it is right, put an apostrophe before it.`
    : undefined;
}

function several(cell: string | undefined): string[] | undefined {
  return cell
    ?.split(/[,;|/]/)
    .map((item) => item.trim())
    .filter(Boolean);
}

function unitId(cell: string | undefined, units: Units): string | undefined {
  return cell && (findNamed(units, cell)?.id ?? toId(cell));
}

/** "North Zone FDO" becomes north-zone-fdo. */
function toId(name: string): string {
  return name
    .split(/[\s_-]+/)
    .map(nameKey)
    .filter(Boolean)
    .join("-");
}
