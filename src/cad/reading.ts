import type { CadSource } from "../center/sections/cad.ts";
import { readLegal } from "../location/legal.ts";
import { TEXT_LIMIT } from "../operations/limits.ts";
import { LEGAL_LIMIT, type SmokeReport, splitResources } from "../smoke/report.ts";
import { nameKey } from "../text/names.ts";
import { clean, oneLine, shorten } from "../text/plain.ts";
import { splitPage } from "./layout.ts";

export type CadReading =
  | {
      readonly kind: "wildland";
      readonly callType: string;
      readonly incident: string | undefined;
      readonly report: SmokeReport;
    }
  /** `suspect` when it sounds like a wildland fire all the same. */
  | { readonly kind: "other"; readonly callType: string; readonly suspect: boolean; readonly text: string }
  | { readonly kind: "unread"; readonly reason: string; readonly text: string };

const PHONE_NUMBER =
  /(?<![\d.-])(?:\+?1[ .-]?)?(?:\(\d{3}\) ?|\d{3}[ .-]?)\d{3}[ .-]?\d{4}(?![\d]|\.\d)|(?<![\d.-])\d{3}-\d{4}(?!\d)/g;
/** For a page whose layout has changed, so that its own labels may no longer match. */
const CALLER_LABEL =
  /\b(?:caller(?: name)?|name|rp|reporting party|contact)\s*[:=][^\n\\;|/]*?(?=\s+\w+:|[\n\\;|/]|$)/gi;
const TIMESTAMP = /^\d{1,4}[/-]\d\d?[/-]\d{1,4} \d\d?:\d\d(?::\d\d)?(?: ?[AP]M)?(?: \(\w+\))?/i;
const ALARM = /alarm|detector/i;
const SOUNDS_WILDLAND = /wild|brush|grass|forest|\bveg|smoke (?:rep|inv|check)/i;
const LONGEST_CALL_TYPE = 60;

export function readCadPage(page: string, source: CadSource): CadReading {
  const text = shorten(clean(page).replace(/^Subject:.*\n+/, ""), TEXT_LIMIT);
  const values = splitPage(text, source.layout);
  const withoutCaller = (words: string): string =>
    (values.private ?? [])
      .filter((secret) => secret.length > 2)
      .reduce((sofar, secret) => sofar.replaceAll(secret, "[caller]"), words)
      .replace(PHONE_NUMBER, "[number]")
      .replace(CALLER_LABEL, "[caller]");
  const unread = (reason: string): CadReading => ({ kind: "unread", reason, text: withoutCaller(text) });

  const callType = oneLine(values.callType?.[0] ?? "");
  if (!/\p{L}/u.test(callType) || callType.length > LONGEST_CALL_TYPE)
    return unread("it has no call type where one is expected");
  const notes = (values.notes ?? [])
    .flatMap((note) => note.split("\n"))
    .map((line) => line.trim().replace(TIMESTAMP, "").trim());
  const legal = values.legal?.join(" ") ?? notes.find((line) => readLegal(line).kind !== "unread") ?? "";
  const remarks = withoutCaller(notes.filter((line) => line && line !== legal).join("\n"));
  const seenFrom = values.callerAddress && `(seen from ${values.callerAddress.join(", ")})`;
  const place = values.location?.join(", ");
  if (!place && !legal && !remarks && !seenFrom) return unread("it does not say where the call is");

  const isWildland = (words: string): boolean =>
    source.wildland.some((type) => nameKey(words).includes(nameKey(type)));
  if (!isWildland(callType)) {
    // A county that adds or drops a field puts something else where the call type was.
    const suspect = !ALARM.test(callType) && (SOUNDS_WILDLAND.test(callType) || isWildland(text));
    return { kind: "other", callType, suspect, text: withoutCaller(text) };
  }
  const report: SmokeReport = {
    responseZone: values.zone?.[0] ?? source.responseZone ?? "",
    // Texts carry no remarks, so where the call has no address of its own the notes must do.
    location: place ? withoutCaller(place) : [remarks, seenFrom].filter(Boolean).join(" "),
    legal: shorten(legal, LEGAL_LIMIT),
    resources: splitResources(values.resources?.join(",") ?? ""),
    remarks: [`${source.name}: ${callType}`, ...(place ? [remarks, seenFrom] : [])].filter(Boolean).join(". "),
    frequencies: { tactical: values.tactical?.[0]?.replace(/^\p{L}+:\s*/u, "") },
    fromCounty: true,
  };
  return { kind: "wildland", callType, incident: values.incident?.[0], report };
}
