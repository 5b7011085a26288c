import { nameKey } from "../../kernel/wording/names.ts";
import type { CadField, CadSource, Layout } from "./config.ts";
import { isByLine } from "./layout/columns.ts";
import { splitText } from "./layout/split.ts";
import { textsOf, type Value } from "./layout/values.ts";
import type { CadPage } from "./page.ts";
import { fieldByShape, fitOf, looksLikePlace, mayBeCallType } from "./shapes.ts";
import { holdsListedType, isListedType, subjectIsListedType } from "./wildland.ts";
import { OTHER_CALL, wordPattern } from "./words.ts";

/** The fields of a whole message. */
export interface Fields {
  readonly values: readonly Value[];
  /** Which of the source's layouts read it, from 0. */
  readonly layout: number;
  readonly hasSeveralCalls: boolean;
  /** What any body or layout shows to be private. */
  readonly secrets: readonly string[];
}

const LONGEST_BANNER_LINES = 12;
const OTHER_CALL_WORD = wordPattern(OTHER_CALL);

/** Tries each of the source's layouts, and keeps the first of those that fit best. */
export function fieldsOf(page: CadPage, source: CadSource): Fields {
  const tried = source.layout.map((layout, index) => ({ ...byLayout(page, layout, source), layout: index }));
  const chosen = bestOf(tried, ({ values }) => rankOf(values, source));
  const labelled = tried.flatMap(({ everything }) => everything.filter(({ label }) => label));
  return {
    values: chosen?.values ?? [],
    layout: chosen?.layout ?? 0,
    hasSeveralCalls: chosen?.hasSeveralCalls ?? false,
    secrets: textsOf([...(chosen?.values ?? []), ...labelled], "private"),
  };
}

export function callTypeOf(values: readonly Value[]): string {
  return textsOf(values, "callType").join(" ").replace(/\s+/g, " ");
}

/** The call is in the body that fits best. The subject and the other bodies add what it lacks. */
function byLayout(
  { subject, bodies }: CadPage,
  layout: Layout,
  source: CadSource,
): { values: Value[]; everything: Value[]; hasSeveralCalls: boolean } {
  const fromSubject = splitText(subject, layout);
  const isTitle = !fromSubject.some(({ field, label }) => label && field === "callType");
  const splits = bodies.map((body) => withSubject(isTitle || layout.subject ? subject : "", body, layout, source));
  // The page may begin in the subject, or be all there. But a subject such as "Station 1" is no incident's number.
  const runOn = splitText([subject, ...bodies.slice(0, 1)].filter(Boolean).join(layout.separator ?? "\n"), layout);
  const isSound = runOn.every(({ field, label, text }) => label || fitOf(field, text) >= 0);
  const candidates = splits.some((values) => rankOf(values, source) > 0)
    ? splits
    : [...splits, fromSubject, ...(isSound ? [runOn] : [])];
  const main = bestOf(candidates, (values) => rankOf(values, source)) ?? [];

  const everything = [...splits.flat(), ...fromSubject];
  const lacks = (field: CadField): boolean => textsOf(main, field).length === 0;
  const ofThisCall = [...splits, fromSubject].filter((values) =>
    ["", callTypeOf(main)].includes(callTypeOf(values)),
  );
  const added = ofThisCall.flat().filter(({ field, label }) => label && lacks(field));
  const lines = bodies
    .flatMap((body) => body.split("\n"))
    .filter((line) => layout.fields.length > 1 && holdsListedType(line, source));
  const hasSeveralCalls =
    repeatsCall(main) ||
    areSeveralCalls([main, ...splits], source) ||
    areSeveralCalls(
      lines.map((line) => splitText(line, layout)),
      source,
    );
  return { values: [...main, ...added], everything, hasSeveralCalls };
}

function withSubject(subject: string, body: string, layout: Layout, source: CadSource): Value[] {
  const values = belowBanner(body, layout, source);
  const as = (field: CadField): Value => ({ field, label: "Subject", text: subject });
  if (layout.subject) return subject ? [as(layout.subject), ...values] : values;

  const own = values.find(({ field }) => field === "callType");
  const callType = callTypeOf(values);
  const isVague = !own || /^fire(?: call)?$/i.test(callType) || (!own.label && !OTHER_CALL_WORD.test(callType));
  if (!isVague || isListedType(callType, source) || !subjectIsListedType(subject, source)) return values;
  // The body has no field for the type at all, if the others do not stand where they would with one.
  const fields = layout.fields.filter(({ field }) => field !== "callType");
  const rest = own && fieldByShape(callType) !== "location" ? values : splitText(body, { ...layout, fields });
  return [
    as("callType"),
    ...rest.map((one): Value => (one.field === "callType" ? { ...one, field: "notes" } : one)),
  ];
}

/** A mail server may have put a banner above the page, so a wildland call is looked for below each opening line. */
function belowBanner(body: string, layout: Layout, source: CadSource): Value[] {
  const whole = splitText(body, layout);
  const isWildland = (values: Value[]): boolean => isListedType(callTypeOf(values), source);
  // Where lines are fields, leaving one out makes any of them the type. Only the address shows which is.
  const byLine = isByLine(layout.separator);
  if (layout.fields.length === 0 || (byLine ? hasAddress(whole) : isWildland(whole))) return whole;
  for (const { index } of [...body.matchAll(/\n+/g)].slice(0, LONGEST_BANNER_LINES)) {
    const values = splitText(body.slice(index).trim(), layout);
    const isParagraph = body.startsWith("\n\n", index) && !isWildland(whole);
    if (isWildland(values) && (!byLine || hasAddress(values) || isParagraph)) return values;
  }
  return whole;
}

function hasAddress(values: readonly Value[]): boolean {
  return textsOf(values, "location", "callerAddress").some(looksLikePlace);
}

/** Any text can be cut at its commas, so a label or a place that looks like one counts for more than a listed type. */
function rankOf(values: readonly Value[], source: CadSource): number {
  const callType = callTypeOf(values);
  if (!mayBeCallType(callType)) return 0;
  const places: CadField[] = ["location", "callerAddress", "legal", "latitude"];
  const isPlaced = hasAddress(values) || values.some(({ field, label }) => label && places.includes(field));
  const isLabelled = values.some(({ field, label }) => label && field === "callType");
  return 1 + (isPlaced ? 4 : 0) + (isLabelled ? 2 : 0) + (isListedType(callType, source) ? 1 : 0);
}

function bestOf<T>(candidates: readonly T[], rank: (candidate: T) => number): T | undefined {
  const ranks = candidates.map(rank);
  return candidates[ranks.indexOf(Math.max(...ranks))];
}

/** It has its type's label twice, and not because the same call is written twice. */
function repeatsCall(values: readonly Value[]): boolean {
  const underFirstLabel = (field: CadField): string[] => {
    const all = values.filter((one) => one.field === field && one.label);
    return all.filter(({ label }) => label === all[0]?.label).map(({ text }) => nameKey(text));
  };
  const types = underFirstLabel("callType");
  return types.length > 1 && [types, underFirstLabel("location")].some((texts) => new Set(texts).size > 1);
}

/** Bodies or lines that are each a wildland call, and not at one address. */
function areSeveralCalls(readings: readonly (readonly Value[])[], source: CadSource): boolean {
  const [first = "", ...others] = readings
    .filter((values) => isListedType(callTypeOf(values), source) && hasAddress(values))
    .map((values) => nameKey(textsOf(values, "location", "callerAddress").join("")));
  return others.some((other) => !first.includes(other) && !other.includes(first));
}
