import { textOf } from "../../../kernel/text-file.ts";

const RESAVE = "Save it as .xlsx or CSV";

/** What lists are often saved as, by a mark within their first bytes. */
const WRONG_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^\xd0\xcf.\xe0/, `is an old .xls or .doc file, or has a password. ${RESAVE}, without one.`],
  [/^PK.*opendocument\.spreadsheet/s, `is an .ods file. ${RESAVE}.`],
  [
    /^PK.*(?:opendocument\.text|word\/_rels|word\/document)/s,
    "is a word processor's document. Paste its table into a spreadsheet.",
  ],
  [/^PK.*(?:Index\/[\w-]+\.iwa|Index\.zip)/s, "is an Apple Numbers file. Export it as .xlsx or CSV."],
  [/^%PDF/, "is a PDF. Use the spreadsheet that it was printed from."],
  [/^\{\\rtf/, "is rich text. Save it as plain text."],
];

const MARKED_UP: readonly (readonly [RegExp, string])[] = [
  [
    /^\s*(?:<!doctype html|<html|<table|<meta|<head|MIME-Version:)/i,
    `is a web page, whatever its name. Open it in a spreadsheet. ${RESAVE}.`,
  ],
  [/^\s*<\?xml/i, `is XML, whatever its name. Open it in a spreadsheet. ${RESAVE}.`],
  [/^\s*BEGIN:VCARD/i, "is a vCard, which can list people and nothing else."],
  [
    /^\s*BEGIN:VCALENDAR/i,
    "is a calendar, and not a spreadsheet. Name it as a unit's calendar in the center's file.",
  ],
];

const LOOKED_AT_BYTES = 4096;

/** Why a file cannot be read as a table, where its format says. */
export function wrongFormatOf(bytes: Buffer): string | undefined {
  const opening = bytes.subarray(0, LOOKED_AT_BYTES);
  const among = (formats: typeof WRONG_FORMATS, text: string): string | undefined =>
    formats.find(([mark]) => mark.test(text))?.[1];
  return among(WRONG_FORMATS, opening.toString("latin1")) ?? among(MARKED_UP, textOf(opening));
}

export function isZip(bytes: Buffer): boolean {
  return bytes.subarray(0, 4).toString("hex") === "504b0304";
}
