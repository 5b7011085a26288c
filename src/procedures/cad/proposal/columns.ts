import type { CadField } from "../config.ts";
import { waysToPart } from "../layout/columns.ts";
import { NUMBER_MARK, withoutPhoneNumbers } from "../phone-numbers.ts";
import { fieldByShape, fitOf } from "../shapes.ts";

export interface ProposedColumns {
  readonly separator?: string;
  readonly fields: string[];
}

const SEPARATORS = ["\n", "\t", "//", "**", "|", ";", " - ", " / ", "/", ",", "*", "~", "\\", " @ ", " at ", "  "];
const ONCE_ONLY: readonly CadField[] = ["callType", "incident", "location", "resources", "tactical", "legal"];
const NAME = /^\p{L}[\p{L}'-]+,? \p{L}[\p{L}'-]+$/u;

/** Tries each usual separator on what stands before the samples' labels, and keeps the one that explains most. */
export function proposeColumns(
  leads: readonly string[],
  labelled: readonly CadField[],
): ProposedColumns | undefined {
  if (leads.every((lead) => !lead)) return undefined;
  const proposals = [...SEPARATORS, undefined].flatMap((separator) => {
    const rows = leads.map((lead) => partsOf(lead, separator));
    if (separator && rows.some((row) => row.length < 2)) return [];
    return { ...fieldsFor(rows, labelled), ...(separator && { separator }) };
  });
  // "26-0412 Smoke Report", before the first label.
  if (leads.every((lead) => fitOf("incident", lead.split(/\s/)[0] ?? "") > 0))
    proposals.push({
      ...fieldsFor(
        leads.map((lead) => lead.split(/\s+(.*)/s, 2)),
        labelled,
      ),
      separator: " ",
    });
  const [best] = proposals.sort((a, b) => b.score - a.score);
  return best && best.score > 0
    ? { ...(best.separator && { separator: best.separator }), fields: best.fields }
    : undefined;
}

function partsOf(lead: string, separator: string | undefined): string[] {
  const parts = (waysToPart(lead, separator)[0] ?? []).map((part) => part.trim());
  const isDoubleSpaced = separator === "\n" && parts.every((part, at) => at % 2 === 0 || !part);
  return isDoubleSpaced ? parts.filter(Boolean) : parts;
}

function fieldsFor(rows: readonly string[][], labelled: readonly CadField[]): { fields: string[]; score: number } {
  const width = Math.max(...rows.map((row) => row.length));
  const full = rows.filter((row) => row.length === width);
  const guessed = nameColumns(full, labelled);
  // A shorter sample lacks whichever fields its values fit worst.
  const aligned = rows.map((row) => align(row, guessed));
  const fields = nameColumns(
    aligned.map((row) => row.map((value) => value ?? "")),
    labelled,
  );
  const score = fields.reduce(
    (sum, field, at) => sum + aligned.reduce((s, row) => s + fitOf(field, row[at] ?? ""), 0),
    0,
  );
  const marked = fields.map((field, at) => (aligned.some((row) => row[at] === undefined) ? `${field}?` : field));
  // The last field takes whatever remains.
  while (marked.at(-1) === "notes?" && marked.at(-2)?.startsWith("notes")) marked.pop();
  while (marked.at(-1)?.startsWith("skip") && marked.at(-2)?.startsWith("skip")) marked.pop();
  return { fields: marked, score };
}

function align(row: readonly string[], fields: readonly CadField[]): (string | undefined)[] {
  const fit = (values: (string | undefined)[]): number =>
    values.reduce((sum, value, at) => sum + fitOf(fields[at] ?? "skip", value ?? ""), 0);
  let aligned: (string | undefined)[] = [...row];
  while (aligned.length < fields.length) {
    const ways = Array.from({ length: aligned.length + 1 }, (_, at) => [
      ...aligned.slice(0, at),
      undefined,
      ...aligned.slice(at),
    ]);
    aligned = ways.reverse().sort((a, b) => fit(b) - fit(a))[0] ?? [];
  }
  return aligned;
}

/** Each field goes to the column that has its shape most often. What nothing shows to be worth paging is skipped. */
function nameColumns(rows: readonly string[][], labelled: readonly CadField[]): CadField[] {
  const columns = (rows[0] ?? []).map((_, at) => rows.map((row) => row[at] ?? "").filter(Boolean));
  const fields: (CadField | undefined)[] = columns.map((values) =>
    values.some(isPhoneNumber) ? "private" : undefined,
  );
  for (const field of ONCE_ONLY.filter((one) => !labelled.includes(one))) {
    const counts = columns.map((values, at) =>
      fields[at] ? 0 : values.filter((value) => fieldByShape(value) === field).length,
    );
    const most = Math.max(...counts);
    if (most > 0) fields[counts.indexOf(most)] = field;
  }
  const lastKnown = Math.max(fields.indexOf("callType"), fields.indexOf("location"));
  return columns.map((values, at) => {
    if (fields[at]) return fields[at];
    if (fields[at + 1] === "private" && values.every((value) => NAME.test(value))) return "private";
    const isProse = values.some((value) => value.split(" ").length > 2);
    return at > lastKnown && isProse && (rows.length === 1 || values.length === 1 || new Set(values).size > 1)
      ? "notes"
      : "skip";
  });
}

/** Ten digits with nothing between them are an incident's number if they begin with a year. */
function isPhoneNumber(value: string): boolean {
  return /\D|^[3-9]/.test(value) && withoutPhoneNumbers(value) === NUMBER_MARK;
}
