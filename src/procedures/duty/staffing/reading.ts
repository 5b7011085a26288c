import { takeResources } from "../../../center/call-signs.ts";
import type { Center } from "../../../center/center.ts";
import { isAsWritten } from "../../../conversation/unsure.ts";
import { lexiconFor } from "../../../conversation/vocabulary/names.ts";
import { means, termsOf } from "../../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { oneLine } from "../../../kernel/wording/plain.ts";
import type { Report, Unread } from "../../resources/reading.ts";
import { readReports } from "../../resources/reading.ts";
import { splitResources } from "../../smoke/report.ts";

export interface StaffingWords {
  /** Who is staffed, unless they are only listed. */
  readonly whole: "all" | "none" | "same" | undefined;
  /** A resource that was named with no status is staffed, and is left out of `statused`. */
  readonly listed: readonly string[];
  readonly statused: readonly Report[];
  /** As typed. */
  readonly officer: string | undefined;
  readonly note: string;
}

const NOTE = /(?:^|[\s,;.])notes?\b[\s:]*(.*)$/is;
const OFFICER = /(?:^|[\s,;.])(?:fdo|duty[\s-]*officer)(?:[\s:=]+(?:is\s+)?|$)([^;,\n]*)/i;
const SELF = /\bI(?: am|['’]?m) (?:the )?(?:fdo|duty[\s-]*officer)(?: today)?(?=\s*(?:[;,.\n]|$))/i;
/** A comma ends a list that is parted by spaces: "654 642, 651 oos". */
const CLAUSES = /[;\n]|(?<=\d [\p{L}-]{0,4}\d{1,4}),/u;
/** When they are staffed, which is kept as a note. */
const HOURS =
  /(?:^|\s)(?:(?:from )?(?:[01]\d|2[0-4]):?[0-5]\d ?(?:-|to|till?) ?|(?:until|till?) )(?:[01]\d|2[0-4]):?[0-5]\d(?=[\s,.]*$)/i;
const EXCEPT = /^\s*(?:but|except|minus)\b/i;
const WHOLE = /^(all|none|same)(?: as yesterday)?(?:(?: are)? staffed)?(?: today)?\b[\s,;:.!]*/i;

/** Reads `E-654 E-642; fdo me; note O-3 leaves at 1500`, or `all`, `none` or `same`, with any exceptions after it. */
export async function readStaffing(op: Operation, words: string): Promise<StaffingWords | Unread> {
  const { center } = op;
  const lexicon = await lexiconFor(op, words);
  const notes = [oneLine(NOTE.exec(words)?.[1] ?? "")];
  const { officer, rest } = takeOfficer(center, words.replace(NOTE, "").replace(SELF, "fdo me;"));
  const [opening = "", word] = WHOLE.exec(rest) ?? [];
  const whole = (["all", "none", "same"] as const).find((known) => known === word?.toLowerCase());

  const listed: string[] = [];
  const statused: Report[] = [];
  for (const clause of clausesOf(center, rest.slice(opening.length))) {
    const [hours = ""] =
      (termsOf(clause, lexicon).some((term) => means(term, "out-of-service", "fault"))
        ? null
        : HOURS.exec(clause)) ?? [];
    const part = clause.replace(EXCEPT, "").replace(hours, "");
    const { resources, rest: after } = takeResources(center, part);
    const resourceIds = resources.map(({ id }) => id);
    const isLeftOut = whole !== undefined && EXCEPT.test(clause);
    if (hours) notes.push([...resourceIds, hours.trim()].join(" "));
    if (!/[\p{L}\d?]/u.test(after)) {
      if (isLeftOut) statused.push({ resourceIds, status: "out-of-service", isSure: true, isNewPlace: false });
      else listed.push(...resourceIds);
      continue;
    }
    // Here "off" is off duty, and "on" a place is on that fire.
    const text =
      /^on (?!scene|site|the (?:way|air|radio)|radio|patrol)/i.test(after) && resourceIds.length > 0
        ? `${resourceIds.join(" ")} committed ${after.slice(3)}`
        : part.replace(/\boff\W*$/i, "oos");
    const reports = readReports(op, text, termsOf(text, lexicon), isAsWritten(op) && !op.actor.hasConfirmed);
    if (!Array.isArray(reports))
      return reports.problem === "status" ? { problem: "name", typed: splitResources(after)[0] ?? after } : reports;
    // In "all but 651 available" it is the others that are, and in "631, 632 oos" the first may be staffed.
    const isTwoWays =
      (isLeftOut && whole === "all" && reports[0]?.status !== "out-of-service") ||
      (!isLeftOut && /^[^,]*\d, *\D*\d/.test(part) && resourceIds.length > 1 && !isAsWritten(op));
    if (isTwoWays && isLeftOut) return { problem: "status" };
    statused.push(...reports.map((report) => ({ ...report, isSure: report.isSure && !isTwoWays })));
  }
  if (!whole && listed.length + statused.length === 0) return { problem: "no-resource" };
  return { whole, listed, statused, officer, note: notes.filter(Boolean).join("; ") };
}

/** A comma also ends a clause that has its status, if another resource follows: "651 avail, 654 oos". */
function clausesOf(center: Center, text: string): string[] {
  const ends = (whole: string, at: number): string =>
    takeResources(center, text.slice(at + 1)).resources.length > 0 ? ";" : whole;
  return text.replace(/(?<=\d.* \p{L}{3,}),/gu, ends).split(CLAUSES);
}

/** The name runs to the next semicolon or comma, or to where a list of resources begins. */
function takeOfficer(center: Center, text: string): { officer: string | undefined; rest: string } {
  const match = OFFICER.exec(text);
  const said = match?.[1] ?? "";
  const listAt = [...said.matchAll(/\s\S/g)].find(
    ({ index }) => takeResources(center, said.slice(index)).resources.length > 0,
  )?.index;
  const end = center.findPerson(said) ? said.length : (listAt ?? said.length);
  const rest = match ? text.replace(OFFICER, () => `;${said.slice(end)}`) : text;
  return { officer: match ? said.slice(0, end).trim() : undefined, rest: rest.replace(/^[\s,;:]+/, "") };
}
