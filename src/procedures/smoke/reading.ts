import { readLegal, readLegalFully } from "../../places/legal.ts";
import { isFireDescription } from "./fire.ts";
import { LEGAL_LIMIT, type SmokeReport, splitResources } from "./report.ts";

const LABELS = {
  responseZone: "(?:response\\s*)?zone",
  location: "location",
  legal: "legal(?:\\s*:\\s*T/R/S or LAT/LONG)?",
  resources: "(?:IA\\s*)?resources",
  remarks: "remarks",
  command: "command",
  tactical: "tactical",
  airToGround: "air[\\s-]*(?:to[\\s-]*)?ground",
} as const;
type Label = keyof typeof LABELS;

const ANY_LABEL = new RegExp(
  `(?<!\\p{L})(?:${Object.entries(LABELS)
    .map(([name, pattern]) => `(?<${name}>${pattern})`)
    .join("|")})\\s*[:_]`,
  "giu",
);
/** Each piece has the whole legal read again, so a long text must not be all legal. */
const MOST_PIECES_OF_A_LEGAL = 8;

const RESOURCE = /^(?!(?:sec|section|s)s?\.?\s*\d)(?:(?:\p{L}+[\s-]*){1,2}\d+\p{L}?|\d{2,4}(?: \d{2,4})*)$/iu;

/** Reads what follows `smoke`: fields parted by semicolons, or the labelled script. Undefined if it is neither. */
export function readSmokeReport(words: string, isZone: (name: string) => boolean): SmokeReport | undefined {
  const report = readScript(words) ?? readFields(words, isZone) ?? readByCommas(words, isZone);
  return report && report.legal.length <= LEGAL_LIMIT ? report : undefined;
}

export function isScript(text: string): boolean {
  return /^(?:response\s*zone|location)\s*:/i.test(text) && readScript(text) !== undefined;
}

function readScript(text: string): SmokeReport | undefined {
  const labels = [...text.matchAll(ANY_LABEL)];
  const values: Partial<Record<Label, string>> = {};
  for (const [index, label] of labels.entries()) {
    const name = Object.keys(LABELS).find((key) => label.groups?.[key]) as Label;
    const value = text
      .slice(label.index + label[0].length, labels[index + 1]?.index)
      .replace(/^[\s_]+|[\s_;]+$/g, "");
    values[name] = [values[name], value].filter(Boolean).join("; ");
  }
  const lead = text.slice(0, labels[0]?.index).trim();
  const named = [values.responseZone, values.location, values.legal, values.resources].filter(
    (v) => v !== undefined,
  );
  // With words before the first label, only the script's own first line can account for them.
  const bareZone = /^response\s*zone\b(.*)$/is.exec(lead)?.[1]?.trim();
  if (named.length < 2 || (lead && bareZone === undefined)) return undefined;

  const {
    responseZone = bareZone ?? "",
    location = "",
    legal = "",
    resources = "",
    remarks = "",
    ...frequencies
  } = values;
  const [resourceLine = "", ...below] = resources.split("\n");
  return {
    responseZone,
    location,
    legal,
    resources: splitResources([resourceLine, ...below.filter(isResourceList)].join("\n")),
    remarks: [...below.filter((line) => !isResourceList(line)), remarks].join("\n").trim(),
    frequencies,
  };
}

function readFields(text: string, isZone: (name: string) => boolean): SmokeReport | undefined {
  const parts = text
    .replace(/[\s;]+$/, "")
    .split(text.includes(";") ? ";" : "\n")
    .map((part) => part.trim());
  const [responseZone = "", location = "", ...rest] = parts;
  if (parts.length < 3 && !isZone(responseZone)) return undefined;

  // A legal may hold semicolons itself, so it runs on for as long as the parts are pieces of one.
  let end = 1;
  while (
    end < Math.min(rest.length, MOST_PIECES_OF_A_LEGAL) &&
    continuesLegal(rest.slice(0, end).join("; "), rest[end] ?? "")
  )
    end += 1;
  const [resources = "", ...remarks] = rest.slice(end);
  const legal = rest.slice(0, end).join("; ");
  // With no legal where it should be, there may be a semicolon too many before it.
  const isOutOfStep = legal !== "" && readLegal(legal).kind === "unread";
  if (isOutOfStep && remarks.length > 0 && resources && !isResourceList(resources) && !isFireDescription(resources))
    return undefined;

  const isRemark = isFireDescription(resources) && !splitResources(resources).some((name) => RESOURCE.test(name));
  const moreResources = remarks.filter(isResourceList);
  return {
    responseZone,
    location,
    legal,
    resources: splitResources([isRemark ? "" : resources, ...moreResources].join(",")),
    remarks: [...(isRemark ? [resources] : []), ...remarks.filter((part) => !moreResources.includes(part))].join(
      "; ",
    ),
  };
}

/** Commas may stand inside any field, so they part only a zone, a location and a legal that can be read. */
function readByCommas(text: string, isZone: (name: string) => boolean): SmokeReport | undefined {
  const [responseZone = "", ...parts] = text.split(",", MOST_PIECES_OF_A_LEGAL + 2);
  if (/[;\n]/.test(text) || parts.length > MOST_PIECES_OF_A_LEGAL || !isZone(responseZone)) return undefined;
  const at = parts.findIndex((_, from) => from > 0 && isLegal(parts.slice(from).join(",")));
  if (at < 0) return undefined;
  const [location = "", legal = ""] = [parts.slice(0, at), parts.slice(at)].map((some) => some.join(",").trim());
  return { responseZone, location, legal, resources: [], remarks: "" };
}

function continuesLegal(sofar: string, next: string): boolean {
  if (!next) return false;
  if (readLegal(sofar).kind === "unread" && isLegal(`${sofar}; ${next}`)) return true;
  return /^(?:[TR][. ]*\d+ ?[NSEW]\b|(?:township|twp|range|sec(?:tion)?s?)\b|[NS][EW] ?(?:1?\/4|¼)|-?\d+[.°]\s*\d)/i.test(
    next,
  );
}

/** Words beside coordinates may be another field's, such as the resources. */
function isLegal(text: string): boolean {
  const { legal, hasOtherWords } = readLegalFully(text);
  return legal.kind === "plss" || (legal.kind === "coordinates" && !hasOtherWords);
}

function isResourceList(text: string): boolean {
  const names = splitResources(text);
  return names.length > 0 && names.every((name) => RESOURCE.test(name));
}
