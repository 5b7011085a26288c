import { takeCode } from "../../../conversation/command.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { nameKey, suggestion } from "../../../kernel/wording/names.ts";
import { oneLine } from "../../../kernel/wording/plain.ts";
import { callsNamed, readCalls } from "../../resources/calls.ts";
import { findReport } from "../../resources/reports.ts";

const PART_LIMIT = 200;
const OVER = /[\s;,]+(?:is )?(?:over|done|ended|off|(?:not|no longer) needed(?: tonight| any ?more)?)\W*$/i;

export interface Incident {
  /** The id of its smoke report's page or, if it was named in words, the key of those. */
  readonly key: string;
  readonly name: string;
  /** The name without a report's code, which in a page would pass for the code to answer with. */
  readonly place: string;
}

interface IncidentWords {
  readonly incident: Incident;
  /** What followed it, between semicolons. */
  readonly parts: readonly string[];
  /** It was followed only by "over". */
  readonly over: boolean;
}

/** Reads `1042; ...` or `Panorama Fire; ...`. A smoke report's code needs no semicolon after it. */
export async function readIncident(op: Operation, words: string, usage: string): Promise<IncidentWords> {
  const [first = "", ...rest] = words.split(/[;\n]/).map(oneLine);
  if ([first, ...rest].some((part) => part.length > PART_LIMIT))
    throw new Refusal("invalid", `Nothing changed: a part of that is over the limit of ${PART_LIMIT} characters.`);
  const { code, rest: afterCode } = takeCode(first);
  const report = code === undefined ? undefined : await findReport(op, String(code));
  if (code !== undefined && !afterCode && !report)
    throw new Refusal("not-found", `Nothing changed: there is no smoke report ${code}.`);

  const name = rest.length === 0 ? first.replace(OVER, "") : first;
  if (!nameKey(name)) throw new Refusal("invalid", `Nothing changed: name the incident. Send: ${usage}`);
  const trailing = report ? afterCode : first.slice(name.length);
  const parts = trailing ? [trailing, ...rest] : rest;
  const [call, other] = report ? [] : callsNamed(await readCalls(op, []), name);
  const known = report ?? (call?.reportId && !other ? { ...call, id: call.reportId } : undefined);
  const said = parts.filter(Boolean).join(" ");
  return {
    incident: known
      ? { key: known.id, name: `${known.code} (${known.place})`, place: known.place }
      : { key: nameKey(name), name, place: name },
    parts,
    over: said !== "" && ` ${said}`.replace(OVER, "") === "",
  };
}

export function notAmong(incident: Incident, known: readonly { name: string }[], what: string): Refusal {
  const names = known.map(({ name }) => name);
  return new Refusal(
    "not-found",
    `Nothing changed: ${incident.name} has no ${what}.${suggestion(incident.name, names)}`,
  );
}
