import { SetupError } from "../../../kernel/errors.ts";
import { textOf } from "../../../kernel/text-file.ts";
import { clean } from "../../../kernel/wording/plain.ts";
import type { Headings, Table } from "./table.ts";

const HEADINGS = ["Name", "Phone 1 - Value", "Email", "Groups"];

interface Property {
  readonly name: string;
  /** Apple ties a label of the owner's own to a number by this. */
  readonly group: string | undefined;
  /** All that stands between the name and the value. */
  readonly parameters: string;
  readonly value: string;
}

export function isVcard(bytes: Buffer): boolean {
  return /^\s*BEGIN:VCARD/i.test(textOf(bytes.subarray(0, 100)));
}

/** Contacts as phones export them, in any version, as the rows of a table. A row's number is its card's. */
export function readVcards(file: string, bytes: Buffer, { fieldOf }: Headings): Table {
  const text = textOf(bytes);
  const cards = text.split(/^BEGIN:VCARD.*/im).slice(1);
  if (!cards.every((card) => /^END:VCARD/im.test(card)))
    throw new SetupError([`${file}: is a vCard file that has been cut short. Export it again.`]);
  return {
    columns: HEADINGS.map((heading) => ({ heading, field: fieldOf(heading) })),
    rows: cards.map((card, index) => ({ number: index + 1, cells: cellsOf(propertiesOf(card)) })),
    leftOut: [],
    notes: [
      "is a vCard file, which gives nobody a role or a unit. Set those in the People view. Each card counts as a row.",
    ],
  };
}

function cellsOf(properties: readonly Property[]): string[] {
  const all = (name: string): Property[] => properties.filter((property) => property.name === name);
  const [last, first] = all("N")[0]?.value.split(";") ?? [];
  const name = all("FN")[0]?.value || [first, last].filter(Boolean).join(" ") || all("ORG")[0]?.value.split(";")[0];
  const isPreferred = ({ parameters }: Property): number => Number(/pref/i.test(parameters));
  const phones = all("TEL")
    .sort((a, b) => isPreferred(b) - isPreferred(a))
    .map(({ group, parameters, value }) => {
      const own = all("X-ABLABEL")
        .find((label) => group && label.group === group)
        ?.value.replace(/^_\$!<|>!\$_$/g, "");
      const label =
        own ??
        /fax|pager/i.exec(parameters) ??
        /cell|iphone|mobile|text/i.exec(parameters) ??
        /home|work/i.exec(parameters);
      return `${value.replace(/^tel:/i, "").replace(";ext=", " x")} ${label ?? ""}`.trim();
    });
  const groups = all("CATEGORIES").flatMap(({ value }) =>
    value.split(",").filter((group) => !/^(myContacts|starred)$/i.test(group)),
  );
  return [name ?? "", phones.join("\n"), all("EMAIL")[0]?.value ?? "", groups.join(",")].map((cell) =>
    clean(cell.replace(/\\(.)/g, "$1")),
  );
}

function propertiesOf(card: string): Property[] {
  // A line goes on after a break and a space or, in quoted-printable, after an equals sign and a break.
  const lines = card
    .replace(/\n[ \t]/g, "")
    .replace(/^.*QUOTED-PRINTABLE(?:.*=\n)+/gim, (soft) => soft.replaceAll("=\n", ""));
  return [...lines.matchAll(/^(?:([\w-]+)\.)?([\w-]+)([^:\n]*):(.*)$/gm)].map(
    ([, group, name = "", parameters = "", value = ""]) => ({
      name: name.toUpperCase(),
      group,
      parameters,
      value: /QUOTED-PRINTABLE/i.test(parameters) ? unquoted(value) : value,
    }),
  );
}

function unquoted(value: string): string {
  const bytes = value.replace(/=([\dA-F]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return textOf(Buffer.from(bytes, "latin1"));
}
