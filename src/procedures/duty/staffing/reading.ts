import type { Center } from "../../../center/center.ts";
import { oneLine } from "../../../kernel/wording/plain.ts";
import { takeResources } from "../../resources/names.ts";
import { type Clause, readStatuses, type Unread } from "../../resources/reading.ts";
import { splitResources } from "../../smoke/report.ts";

export interface StaffingWords {
  /** Who is staffed, unless they are only listed. */
  readonly whole: "all" | "none" | "same" | undefined;
  /** A resource that was named with no status is staffed, and is left out of `statused`. */
  readonly listed: readonly string[];
  readonly statused: readonly Clause[];
  /** As typed. */
  readonly officer: string | undefined;
  readonly note: string;
}

const NOTE = /(?:^|[\s,;.])notes?\b[\s:]*(.*)$/is;
const OFFICER = /(?:^|[\s,;.])(?:fdo|duty[\s-]*officer)(?:[\s:=]+(?:is\s+)?|$)([^;,\n]*)/i;
const SELF = /\bI(?: am|['’]?m) (?:the )?(?:fdo|duty[\s-]*officer)(?: today)?(?=\s*(?:[;,.\n]|$))/i;
const WHOLE = /^(all|none|same)(?: as yesterday)?\b[\s,;:.!]*/i;

/** Reads `E-654 E-642; fdo me; note O-3 leaves at 1500`, or `all`, `none` or `same`, with any exceptions after it. */
export function readStaffing(center: Center, words: string): StaffingWords | Unread {
  const note = oneLine(NOTE.exec(words)?.[1] ?? "");
  const { officer, rest } = takeOfficer(center, words.replace(NOTE, "").replace(SELF, "fdo me;"));
  const [opening = "", word] = WHOLE.exec(rest) ?? [];
  const whole = (["all", "none", "same"] as const).find((known) => known === word?.toLowerCase());

  const listed: string[] = [];
  const statused: Clause[] = [];
  for (const part of rest.slice(opening.length).split(/[;\n]/)) {
    const { resources, rest: after } = takeResources(center, part);
    if (!/[\p{L}\d?]/u.test(after)) {
      listed.push(...resources.map(({ id }) => id));
      continue;
    }
    // After "all", the same words would say who is left out.
    const clauses = readStatuses(center, whole === "same" ? part.replace(/^\s*(?:but|except)\b/i, "") : part);
    if (Array.isArray(clauses)) statused.push(...clauses);
    else if (clauses.problem !== "status") return clauses;
    else return { problem: "name", typed: splitResources(after)[0] ?? after };
  }
  if (!whole && listed.length + statused.length === 0) return { problem: "no-resource" };
  return { whole, listed, statused, officer, note };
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
