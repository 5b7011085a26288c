import { Refusal } from "../../../kernel/operations/refusal.ts";
import { nameKey } from "../../../kernel/wording/names.ts";
import { listed, oneLine, shorten } from "../../../kernel/wording/plain.ts";
import { type Backfill, type Details, SCOPES, type Scope } from "../tables.ts";
import { BACKFILL_WORDS } from "../wording.ts";
import { backfillNote, findBackfill, SPEAKS_OF_BACKFILL } from "./backfill.ts";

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
  const speaksOfBackfill = SPEAKS_OF_BACKFILL.test(part);
  // "Backfill maybe" is a wrong answer, where a longer remark is a special need.
  if (speaksOfBackfill && (findBackfill(part) || /^back[ -]?fill\W*\w*\W*$/i.test(part))) return ["backfill", part];
  if (part && /authori[sz]ed$|^unstated$/i.test(part) && findBackfill(part)) return ["backfill", part];
  for (const [name, label] of LABELS)
    if (label.test(part) && (!speaksOfBackfill || name === "specialNeeds"))
      return [name, part.replace(label, "").replace(/^[\s:]+/, "")];
  return speaksOfBackfill ? ["specialNeeds", part] : undefined;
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
  const note = backfillNote(specialNeeds);
  if (backfill === "unstated") return note.backfill ?? backfill;
  if (note.backfill && note.backfill !== backfill)
    throw notEntered(
      `backfill is given as ${BACKFILL_WORDS[backfill]}, but the special needs say "${shorten(note.words, 80)}". Keep the one that is right`,
    );
  return backfill;
}

export function notEntered(why: string): Refusal {
  return new Refusal("invalid", `NOT ENTERED: ${why}.`);
}
