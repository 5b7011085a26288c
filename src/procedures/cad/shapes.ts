import { findPosition } from "../../places/find.ts";
import type { CadField } from "./config.ts";
import { BURNING, GRAMMAR, MEASURE, OTHER_CALL, ROUTE, STREET_TYPE, WILDLAND, wordPattern } from "./words.ts";

// What a value looks like, for where a layout leaves a choice.

const LONGEST_CALL_TYPE = 60;

const NAME_WORD = `(?!(?:${GRAMMAR}|fire)\\b)[\\p{L}\\d.'-]+`;
/** "Example Canyon Rd" */
export const STREET = `(?:${NAME_WORD} ){1,4}${STREET_TYPE}\\b`;
const STREET_ADDRESS = new RegExp(`\\b\\d+ ${STREET}`, "giu");
const PLACE = new RegExp(
  `^\\d+(?: ?- ?\\d+)? (?!${MEASURE}\\b|alarm|${WILDLAND} fire)\\p{L}|\\b${STREET}|\\b${ROUTE}[ -]?\\d`,
  "iu",
);
const CALL = wordPattern(WILDLAND, BURNING, OTHER_CALL);
const CALL_SIGNS = /^(?:(?:\p{L}{1,9}[ -]?\d{1,4}\p{L}?|\d{2,4})(?:[\s,;]+|$)){1,40}$/u;
const INCIDENT_NUMBER = /^(?:\p{L}+[:# ]+)?[\p{L}#]*(?=(?:\D?\d){5})\d[\p{L}\d-]*$/u;
const CHANNEL = /^(?:radio|tac|ch|chan|channel|talk|vfire)\b|^tac\d/i;

export function withoutStreetAddresses(text: string): string {
  return text.replace(STREET_ADDRESS, " ");
}

export function looksLikePlace(text: string): boolean {
  return PLACE.test(text);
}

export function mayBeCallType(text: string): boolean {
  return /\p{L}/u.test(text) && text.length <= LONGEST_CALL_TYPE;
}

/** The field that a value plainly belongs in, if there is one. */
export function fieldByShape(value: string): CadField | undefined {
  if (!value) return undefined;
  if (CHANNEL.test(value)) return "tactical";
  if (INCIDENT_NUMBER.test(value)) return "incident";
  if ((findPosition(value)?.length ?? 0) > value.length / 2) return "legal";
  if (looksLikePlace(value)) return "location";
  if (CALL_SIGNS.test(value)) return "resources";
  return mayBeCallType(value) && CALL.test(value) ? "callType" : undefined;
}

/** Above zero if the value looks right for the field, and below if it looks wrong. */
export function fitOf(field: CadField, value: string): number {
  if (!value || ["notes", "skip", "private", "zone"].includes(field)) return 0;
  if (field === "latitude" || field === "longitude") return /^\D{0,2}\d[\d .°'"-]{4,}\D?$/.test(value) ? 1 : -1;
  const shape = fieldByShape(value);
  if (shape === (field === "callerAddress" ? "location" : field)) return 1;
  if (field === "incident") return /^\S*\d\S*$/.test(value) ? 0 : -1;
  return shape || field === "legal" ? -1 : 0;
}
