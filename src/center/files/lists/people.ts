import { isSameName, toId } from "../../../kernel/wording/names.ts";
import { oneLine, shorten } from "../../../kernel/wording/plain.ts";
import type { Problem } from "../../config.ts";
import { findNamed } from "../../naming.ts";
import { readPhone } from "../../values.ts";
import type { Cells, List, Units } from "./list.ts";
import { cellsOf, damageIn, placeIn, saidIn, several, UNIT_HEADINGS, warningsOf } from "./list.ts";
import type { PhoneCell, Phones } from "./phones.ts";
import { choosePhones, PHONE_KINDS, phoneKindOfHeading } from "./phones.ts";
import type { Column, Headings, Table } from "./table.ts";
import { headingsOf, readTable } from "./table.ts";
import { isVcard, readVcards } from "./vcard.ts";

const NAMED = headingsOf({
  name: ["Name", "Full name", "Person", "Display name", "Employee", "Employee name", "Member", "Contact name"],
  cell: ["Cell"],
  email: ["Email", "Email address", "Mail", "Work email", "Work email address"],
  id: ["ID"],
  first: ["First name", "First", "Given name", "Name first"],
  last: ["Last name", "Last", "Surname", "Family name", "Name last"],
  unit: UNIT_HEADINGS,
  roles: ["Role", "Roles"],
  groups: ["Groups", "Group", "Paging groups", "Paging group", "Labels", "Group membership", "Categories"],
  slack: ["Slack", "Slack ID", "Slack member ID"],
  discord: ["Discord", "Discord ID", "Discord user ID"],
  pushover: ["Pushover", "Pushover key", "Pushover user key"],
  pager: ["Pager ID", "SNPP", "SNPP ID"],
  active: ["Active"],
  // An export has these. Consent is recorded, and not imported.
  ignored: ["Consent by", "Consent given"],
});

const EMAIL = /^(?:(?:work|business|gov|personal|home|primary|other) )?e-?mail(?: \d)?(?: address| - value)?$/i;
/** Google gives each number a column beside it, which says what it is. */
const LABEL = /^(phone|e-mail) \d - (?:label|type)$/i;
/** Only an address book's export has these. Its departments are not the center's units. */
const OF_ADDRESS_BOOK = /^(?:e-mail 1 - value|phone 1 - value|business fax|e-mail 2 address|e-mail display name)$/i;

const HEADINGS: Headings = {
  usual: NAMED.usual.slice(0, -1),
  fieldOf: (heading) =>
    NAMED.fieldOf(heading) ??
    (LABEL.test(heading) ? "label" : EMAIL.test(heading) ? "email" : phoneKindOfHeading(heading)),
};

const ROLE_WORDS: Cells = {
  do: "duty-officer",
  fdo: "duty-officer",
  "fire-duty-officer": "duty-officer",
  dispatch: "dispatcher",
};
const NOBODY = /^\W*(?:vacant|vacancy|tb[ad]|unfilled|open position|open\W*$)(?!\p{L})/iu;
const YES_OR_NO: Readonly<Record<string, boolean>> = {
  yes: true,
  y: true,
  true: true,
  1: true,
  x: true,
  active: true,
  no: false,
  n: false,
  false: false,
  0: false,
  inactive: false,
};

interface Read {
  readonly number: number;
  readonly entry: Readonly<Record<string, unknown>>;
  readonly phones: Phones;
  readonly faults: readonly Problem[];
  /** Why the row is no person. */
  readonly skipped: string | undefined;
}

export async function readPeople(file: string, bytes: Buffer, units: Units): Promise<List> {
  const found = isVcard(bytes) ? readVcards(file, bytes, HEADINGS) : await readTable(file, bytes, HEADINGS);
  const table = { ...found, columns: found.columns.map((column, index) => byContent(column, found, index)) };
  const { columns, leftOut } = table;
  const all = table.rows.map((row) => readRow(columns, row, units));
  const people = all.filter(({ skipped }) => !skipped);
  const columnOf = (...fields: (PropertyKey | undefined)[]): Column | undefined =>
    columns.find(({ field }) => field && fields.includes(field));
  const fields = columns.flatMap(({ field }) => field ?? []);
  return {
    entries: people.map(({ entry }) => entry),
    fields: [...fields, ...(columnOf("cell") ? ["sms"] : [])],
    faults: people.flatMap(({ faults }, index) =>
      faults.map(({ path, message }) => ({ path: [index, ...path], message })),
    ),
    warnings: [
      ...warningsOf(file, table, [...PHONE_KINDS, "label", "ignored"]),
      ...all.flatMap(({ number, skipped, phones }) =>
        skipped
          ? [`${placeIn(file, number, undefined)} ${skipped}`]
          : phones.notes.map(({ column, message }) => `${placeIn(file, number, column)} ${message}`),
      ),
      ...leftOut
        .filter(({ cells }) => cells.some(readPhone))
        .map(
          ({ where }) =>
            `${file}: ${where} holds a phone number, and is not read. Move anyone in it into the list.`,
        ),
    ],
    locate([index, field]) {
      const row = people[Number(index)];
      const column =
        field === "sms" || field === "voice"
          ? row?.phones[field]?.column
          : columnOf(field, field === "name" ? "first" : undefined);
      return placeIn(file, row?.number, column, field);
    },
  };
}

/** "Contact" may head names, numbers or addresses, and "Office" or "Station" may head places. */
function byContent(column: Column, { rows }: Table, index: number): Column {
  const values = rows.flatMap(({ cells }) => saidIn(cells[index]) ?? []);
  const hasNumbers = values.some((value) => /\d{3}\D{0,2}\d{4}/.test(value));
  if (hasNumbers || values.length === 0) return column;
  if (!isSameName(column.heading, "Contact"))
    return column.field === "spare" ? { ...column, field: undefined } : column;
  return { ...column, field: values.some((value) => value.includes("@")) ? "email" : "name" };
}

function readRow(columns: readonly Column[], { number, cells: row }: Table["rows"][number], units: Units): Read {
  const { first, last, id, slack, discord, pushover, pager, ...cells } = cellsOf(columns, row);
  const phones = choosePhones(
    phoneCells(columns, row),
    columns.some(({ field }) => field === "cell"),
  );
  const damage = damageIn(columns, row).flatMap(({ path: [field], message }) => {
    const isPhone = PHONE_KINDS.some((kind) => kind === field);
    if (isPhone && phones.sms?.column.field !== field) return [];
    return [{ path: isPhone ? ["sms"] : field ? [field] : [], message }];
  });
  const isFromAddressBook = columns.some(({ heading }) => OF_ADDRESS_BOOK.test(heading));
  const name = cells.name ?? ([first, last].filter(Boolean).join(" ") || undefined);
  const entry = {
    ...{ id, name, slack, discord, pushover, pager, sms: phones.sms?.number, voice: phones.voice?.number },
    unit: isFromAddressBook ? findNamed(units, cells.unit ?? "")?.id : cells.unit,
    roles: several(cells.roles)
      ?.map((role) => toId(role).replace(/s$/, ""))
      .map((role) => ROLE_WORDS[role] ?? role),
    // Google marks its own labels with a star.
    groups: several(cells.groups)?.filter((group) => !group.startsWith("*")),
    email: cells.email?.split(" ::: ")[0]?.replace(/^mailto:|^.*<(?=[^<]*>$)|>$/gi, ""),
    active: cells.active && (YES_OR_NO[cells.active.toLowerCase()] ?? cells.active),
  };
  const said = Object.entries(entry).filter(
    ([field, value]) => value !== undefined && !damage.some(({ path }) => path[0] === field),
  );
  return {
    number,
    phones,
    faults: damage,
    entry: Object.fromEntries(said),
    skipped: whyNoPerson(entry, row, phones),
  };
}

function whyNoPerson(
  { name, groups, ...rest }: Readonly<Record<string, unknown>>,
  row: readonly string[],
  phones: Phones,
): string | undefined {
  const filled = row.filter(Boolean);
  if (typeof name === "string" && NOBODY.test(name)) return `"${name}" is nobody, so the row is skipped.`;
  const isHeading = new Set(filled).size === 1 && !/@|\d{3}\D?\d{4}/.test(filled.join()) && !rest.id;
  const isBare = !groups && phones.notes.length === 0 && Object.values(rest).every((value) => value === undefined);
  return isHeading || isBare
    ? `"${shorten(oneLine(String(name ?? filled[0])), 40)}" has no contact, so it is taken for a heading and skipped.`
    : undefined;
}

function phoneCells(columns: readonly Column[], row: readonly string[]): PhoneCell[] {
  return columns.flatMap((column, index) => {
    const [kind, text] = [PHONE_KINDS.find((each) => each === column.field), saidIn(row[index])];
    const label = columns[index - 1]?.field === "label" ? row[index - 1] : "";
    return kind && text
      ? [
          {
            column,
            kind,
            text: text
              .split(" ::: ")
              .map((number) => `${number} ${label ?? ""}`.trim())
              .join("\n"),
          },
        ]
      : [];
  });
}
