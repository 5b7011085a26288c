import { TEXT_LIMIT } from "../../kernel/operations/limits.ts";
import { nameKey } from "../../kernel/wording/names.ts";
import { clean, oneLine, shorten } from "../../kernel/wording/plain.ts";
import { readLegal } from "../../places/legal.ts";
import { LEGAL_LIMIT, type SmokeReport, splitResources } from "../smoke/report.ts";
import { withoutCaller } from "./callers.ts";
import type { CadSource } from "./config.ts";
import { splitPage } from "./layout.ts";

export interface CadCall {
  readonly callType: string;
  readonly incident: string | undefined;
  readonly report: SmokeReport;
}

export type CadReading =
  | ({ readonly kind: "wildland" } & CadCall)
  /** `suspect` when it sounds like a wildland fire all the same. */
  | ({ readonly kind: "other"; readonly suspect: boolean; readonly text: string } & CadCall)
  | { readonly kind: "unread"; readonly reason: string; readonly text: string };

/** A mail's subject, or the "(1/2)" of a text that was sent in parts. */
const HEADING = /^Subject:.*\n+|^\(?\d ?(?:\/|of) ?\d\)?:?\s+/;
const TIMESTAMP = /^\d{1,4}[/-]\d\d?[/-]\d{1,4} \d\d?:\d\d(?::\d\d)?(?: ?[AP]M)?(?: \(\w+\))?/i;
const NO_PLACE = /^\W*(?:unk(?:nown)?(?: address| location)?|n\/?a|none|tbd|0)?\W*$/i;
const ALARM = /alarm|detector/i;
const SOUNDS_WILDLAND = /wild|brush|grass|forest|\bveg|\btrees?\b|lightning|outside fire|smoke (?:rep|inv|check)/i;
const LONGEST_CALL_TYPE = 60;
const LONGEST_BANNER_LINES = 12;

/** A mail server may have put a banner above the page, so a wildland call is looked for below each opening line. */
export function readCadPage(page: string, source: CadSource): CadReading {
  const text = shorten(clean(page).replace(HEADING, ""), TEXT_LIMIT);
  const whole = readCall(text, source);
  if (whole.kind === "wildland" || source.layout.fields.length === 0) return whole;
  const below = [...text.matchAll(/\n+/g)]
    .slice(0, LONGEST_BANNER_LINES)
    .map(({ index }) => readCall(text.slice(index).trim(), source));
  return below.find(({ kind }) => kind === "wildland") ?? whole;
}

export function mayBeWildland(reading: CadReading): boolean {
  return reading.kind !== "other" || reading.suspect;
}

/** The whole page, without its caller's name and number. */
export function redactCadPage(page: string, source: CadSource): string {
  const text = shorten(clean(page), TEXT_LIMIT);
  return withoutCaller(text, splitPage(text.replace(HEADING, ""), source.layout).private);
}

function readCall(text: string, source: CadSource): CadReading {
  const values = splitPage(text, source.layout);
  const shown = (words: string): string => withoutCaller(words, values.private);
  const unread = (reason: string): CadReading => ({ kind: "unread", reason, text: shown(text) });
  const isWildland = (words: string): boolean =>
    source.wildland.some((type) => nameKey(words).includes(nameKey(type)));

  const [callType = "", ...moreCalls] = values.callType?.map(oneLine) ?? [];
  if (moreCalls.length > 0 && isWildland(text)) return unread("it holds more than one call");
  if (!/\p{L}/u.test(callType) || callType.length > LONGEST_CALL_TYPE)
    return unread("it has no call type where one is expected");
  const notes = (values.notes ?? [])
    .flatMap((note) => note.split("\n"))
    .map((line) => line.trim().replace(TIMESTAMP, "").trim());
  const legal = values.legal?.join(" ") ?? notes.find((line) => readLegal(line).kind !== "unread") ?? "";
  const remarks = shown(notes.filter((line) => line && line !== legal).join("\n"));
  const seenFrom = values.callerAddress && `(seen from ${values.callerAddress.join(", ")})`;
  const place = values.location?.filter((part) => !NO_PLACE.test(part)).join(", ");
  if (!place && !legal && !remarks && !seenFrom) return unread("it does not say where the call is");

  const report: SmokeReport = {
    responseZone: values.zone?.[0] ?? source.responseZone ?? "",
    // Where the call has no address of its own the notes must do.
    location: place ? shown(place) : [remarks, seenFrom].filter(Boolean).join(" "),
    legal: shorten(legal, LEGAL_LIMIT),
    resources: splitResources(values.resources?.join(",") ?? ""),
    remarks: [`${source.name}: ${callType}`, ...(place ? [remarks, seenFrom] : [])].filter(Boolean).join(". "),
    frequencies: { tactical: values.tactical?.[0]?.replace(/^\p{L}+:\s*/u, "") },
    fromCounty: true,
    hasNoNotes: !place || !(remarks || seenFrom),
  };
  // With no digit in it, it is some word that every page has, and would make all fires one.
  const call = { callType, incident: values.incident?.find((number) => /\d/.test(number)), report };
  if (isWildland(callType)) return { kind: "wildland", ...call };
  // A county that adds or drops a field puts something else where the call type was.
  const suspect = !ALARM.test(callType) && (SOUNDS_WILDLAND.test(callType) || isWildland(text));
  return { kind: "other", ...call, suspect, text: shown(text) };
}
