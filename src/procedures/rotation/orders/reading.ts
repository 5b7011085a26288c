import { readKind } from "../../../center/resource-kinds.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { nameKey } from "../../../kernel/wording/names.ts";
import { listed, oneLine, shorten } from "../../../kernel/wording/plain.ts";
import { readType } from "../fit.ts";
import { type Backfill, type Details, SCOPES, type Scope } from "../tables.ts";

export const ORDER_USAGE = "order REQUEST; INCIDENT; KIND TYPE; PLACE; NEEDED; SCOPE; BACKFILL; SPECIAL NEEDS";

/** An order as it was typed, from whatever surface. */
export interface OrderFields extends Details {
  readonly requestNumber?: string;
  readonly incident?: string;
  /** It may hold the type too. */
  readonly kind?: string;
  readonly type?: string;
  readonly scope?: string;
  readonly backfill?: string;
  readonly agency?: string;
  readonly nameRequest?: string;
}
type FieldName = keyof OrderFields;

const LABELS: readonly (readonly [FieldName, RegExp])[] = [
  ["scope", /^scope\b/i],
  ["agency", /^(?:agency[ -]specific|agency)\b/i],
  ["nameRequest", /^name(?:[ -]request\b|\s*:)/i],
  ["incidentNumber", /^incident (?:number\b|no\b\.?|#)/i],
  ["financialCode", /^(?:p-? ?code|(?:financial|fire|charge) ?code)\b/i],
  ["contact", /^contact\b/i],
  ["needed", /^needed\b/i],
  ["specialNeeds", /^special(?: needs\b|\s*:)/i],
  ["place", /^(?:place|location)\b/i],
];
const BY_POSITION: readonly FieldName[] = ["place", "needed"];

const NUMERALS = ["I", "II", "III", "IV", "V", "VI", "VII"];

const BACKFILL_ANSWERS: readonly (readonly [Backfill, RegExp])[] = [
  ["authorized", /^(?:authori[sz]ed|approved|yes|ok)$/],
  ["not-authorized", /^(?:(?:not|un)(?:authori[sz]ed|approved)|no(?:authori[sz]ed)?|none|denied)$/],
  ["unstated", /^(?:unstated|notstated|unknown|unspecified|)$/],
];
const BACKFILL_NOTE =
  /\bno back-?fill\b|\bback-?fill:? (?:is )?(not )?(?:authori[sz]ed|approved)(?=\s*(?:[.,;]|$))/i;

/** Splits an order at semicolons or lines. After the first three, a part is known by its label or its words. */
export function splitOrder(words: string): OrderFields {
  const [requestNumber, incident, kind, ...parts] = words.split(/;\s*|\n\s*/).map(oneLine);
  const fields: Partial<Record<FieldName, string>> = { requestNumber, incident, kind };
  for (const part of parts) {
    const [name, value] = recognise(part) ?? [
      BY_POSITION.find((free) => !(free in fields)) ?? "specialNeeds",
      part,
    ];
    if (name in fields && name !== "specialNeeds")
      throw notEntered(`"${shorten(part, 40)}" repeats an earlier part`);
    fields[name] = [fields[name], value].filter(Boolean).join("; ");
  }
  return fields;
}

function recognise(part: string): [FieldName, string] | undefined {
  if (findScope(part)) return ["scope", part];
  const speaksOfBackfill = /back-?fill/i.test(part);
  if (speaksOfBackfill && (findBackfill(part) || /^back-?fill/i.test(part))) return ["backfill", part];
  if (part && /authori[sz]ed$|^unstated$/i.test(part) && findBackfill(part)) return ["backfill", part];
  for (const [name, label] of LABELS)
    if (label.test(part) && (!speaksOfBackfill || name === "specialNeeds"))
      return [name, part.replace(label, "").replace(/^[\s:]+/, "")];
  return speaksOfBackfill ? ["specialNeeds", part] : undefined;
}

/** Reads `engine type 6`, `type VI engine`, `ENG6`, `T2IA crew`, `tender S1` or `module`. */
export function readNeed(typed: string, givenType = ""): { kind: string; type: string | null } {
  const words = typed
    .replace(/(?<=\btype[\s-]+)[iv]+\b/i, (numeral) =>
      String(NUMERALS.indexOf(numeral.toUpperCase()) + 1 || numeral),
    )
    .replace(/\b(eng(?:ine)?)(?=\d\b)/i, "$1 ");
  const [phrase = "", type = ""] = /(?:\btype[\s-]*|\b)([st]?-?\d(?:[ -]?ia)?)\b/i.exec(words) ?? [];
  const kind = readKind(words.replace(phrase, " ").replace(/[,()]/g, " "));
  return { kind, type: readType(kind, givenType || type) || null };
}

/** An order that does not say is taken to be from furthest away, so that it goes only to those who would go there. */
export function readScope(typed = ""): Scope {
  const scope = typed ? findScope(typed) : "national";
  if (!scope) throw notEntered(`the scope is ${listed(SCOPES, "or")}`);
  return scope;
}

function findScope(typed: string): Scope | undefined {
  return SCOPES.find((scope) => scope === nameKey(typed));
}

/** A resource order has no box for backfill: it is a note among the special needs. */
export function readBackfill(typed = "", specialNeeds = ""): Backfill {
  const backfill = findBackfill(typed);
  if (!backfill) throw notEntered("backfill is authorized, not authorized or unstated");
  const note = BACKFILL_NOTE.exec(specialNeeds);
  if (backfill !== "unstated" || !note) return backfill;
  return note[1] || /^no/i.test(note[0]) ? "not-authorized" : "authorized";
}

export function findBackfill(typed: string): Backfill | undefined {
  const key = nameKey(typed).replace(/backfill(?:is)?/, "");
  // The word alone could mean either, and a question is no answer.
  if ((!key && typed) || typed.includes("?")) return undefined;
  return BACKFILL_ANSWERS.find(([, pattern]) => pattern.test(key))?.[0];
}

export function notEntered(why: string): Refusal {
  return new Refusal("invalid", `NOT ENTERED: ${why}.`);
}
