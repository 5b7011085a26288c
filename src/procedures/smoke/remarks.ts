import { isOnAnIncident } from "../../conversation/handling.ts";
import { isAsWritten, Unsure } from "../../conversation/unsure.ts";
import type { Meaning } from "../../conversation/vocabulary/meanings.ts";
import { lexiconOf } from "../../conversation/vocabulary/names.ts";
import { means, termsOf } from "../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { findPosition } from "../../places/find.ts";
import type { SmokeReport } from "./report.ts";
import { readZone, zonesIn } from "./zones.ts";

/** What a sentence about a fire has in it, and the name of a zone has not. */
const TELLING: readonly Meaning[] = [
  "verb",
  "no",
  "negation",
  "over",
  "resource",
  "returning",
  "on-scene",
  "code",
  "fault",
];

/** From someone on a fire, "smoke is laying down nicely" is about that one. But it may be another, so it cannot wait. */
export async function requireNewFire(op: Operation, words: string, report: SmokeReport | undefined): Promise<void> {
  if (isAsWritten(op) || locates(op, words, report) || !(await isOnAnIncident(op))) return;
  const readings = [
    { label: "Page it as a NEW fire", commands: [`smoke ${words}`] },
    { label: "Do nothing", commands: [] },
  ];
  const question = "NOT PAGED: you have a fire open. Reply 1 to page this as a NEW fire, or 2 if it is not one.";
  throw new Unsure({ question, readings, isYesOrNo: true, isUrgent: true });
}

/** It has a zone, a legal or fields. A semicolon after a sentence makes no field of it. */
function locates({ center }: Operation, words: string, report: SmokeReport | undefined): boolean {
  const first = report?.responseZone ?? words.split(";", 1)[0] ?? "";
  if (readZone(center, first) || zonesIn(center, words).length > 0 || holdsLegal(words) || findPosition(words))
    return true;
  const hasFields = report !== undefined || words.includes(";");
  return hasFields && !termsOf(first, lexiconOf(center)).some((term) => means(term, ...TELLING));
}

/** Whether anything in a sentence is shaped like a township and range, a section, or a pair of coordinates. */
function holdsLegal(text: string): boolean {
  return /\d ?[NS]\b.{0,12}\d ?[EW]\b|\d[NS] ?R ?\d|\bsec(?:tion)?\.? ?\d|\d\d[.° ]\d.{0,20}\b1?\d\d[.° ]\d/i.test(
    text,
  );
}
