import { oneLine, shorten } from "../../kernel/wording/plain.ts";
import { LEGAL_LIMIT, type SmokeReport, splitResources } from "../smoke/report.ts";
import { type Redaction, saysMoreThanWhoCalled } from "./callers.ts";
import type { CadField, CadSource } from "./config.ts";
import { callTypeOf } from "./fields.ts";
import { textsOf, type Value } from "./layout/values.ts";
import { type CadPage, tellingSubject, textOfPage } from "./page.ts";
import { GAP } from "./parts.ts";
import { positionOf } from "./position.ts";
import { looksLikePlace } from "./shapes.ts";
import { LANDFORM } from "./words.ts";

declare module "../smoke/report.ts" {
  interface SmokeReport {
    /** A part of the county's page never came. */
    readonly isIncomplete?: boolean;
  }
}

const TIMESTAMP = /^\d{1,4}[/-]\d\d?[/-]\d{1,4} \d\d?:\d\d(?::\d\d)?(?: ?[AP]M)?(?: \(\w+\))?/i;
const EMPTY_LABEL = /^[\p{L} #/]{1,24}:$/u;
const LANDMARK = new RegExp(`\\S ${LANDFORM}$`, "i");
const NO_PLACE = /^\W*(?:unk(?:nown)?(?: address| location)?|n\/?a|none|tbd|0)?\W*$/i;

/** The smoke report that a page's fields make. Undefined if nothing in it says where the call is. */
export function reportOf(
  page: CadPage,
  values: readonly Value[],
  redaction: Redaction,
  source: CadSource,
): SmokeReport | undefined {
  const whole = (field: CadField): string | undefined => textsOf(values, field).find((text) => !text.includes(GAP));
  const notes = linesOf(textsOf(values, "notes"));
  const addresses = textsOf(values, "location").filter((text) => !NO_PLACE.test(text));
  const { legal, isDoubtful, displaced } = positionOf(values, [
    ...addresses,
    ...notes,
    ...otherLines(page, values),
  ]);

  const subject = tellingSubject(page);
  if (addresses.length === 0 && (looksLikePlace(subject) || LANDMARK.test(subject))) addresses.push(subject);
  const isUsed = addresses.includes(subject) || values.some(({ label }) => label === "Subject");
  const heading = isUsed ? "" : redaction.words(subject);

  const place = addresses.map(redaction.address).join(", ");
  const remarks = redaction
    .words([...notes.filter((line) => line !== legal), displaced].join("\n"))
    .split("\n")
    .filter((line) => line && line !== GAP && !EMPTY_LABEL.test(line) && saysMoreThanWhoCalled(line))
    .join("\n");
  const standpoint = textsOf(values, "callerAddress").map(redaction.address).join(", ");
  const seenFrom = standpoint && `(seen from ${standpoint})`;
  if (!place && !legal && !remarks && !seenFrom) return undefined;

  const isIncomplete = page.bodies.some((body) => body.includes(GAP));
  const origin = `${source.name}: ${redaction.words(callTypeOf(values))}`;
  const units = redaction.list(textsOf(values, "resources").join(","));
  const tactical = whole("tactical")?.replace(/^\p{L}+:\s*/u, "");
  return {
    responseZone: redaction.address(whole("zone") ?? "") || (source.responseZone ?? ""),
    // Where the call has no address of its own the notes must do.
    location: place || [heading && `${heading}:`, remarks, seenFrom].filter(Boolean).join(" "),
    legal: shorten(redaction.address(oneLine(legal)), LEGAL_LIMIT),
    // A call sign that was cut may be another's.
    resources: splitResources(units).filter((name) => !name.includes(GAP)),
    remarks: [origin, ...(place ? [heading, remarks, seenFrom] : [])].filter(Boolean).join(". "),
    frequencies: { tactical: tactical && redaction.list(tactical).trim() },
    fromCounty: true,
    hasNoNotes: !place || !(remarks || seenFrom || looksLikePlace(heading)),
    ...(isIncomplete && { isIncomplete }),
    // Where the only address is the caller's, so is the position that a CAD works out from it.
    ...((isDoubtful || isIncomplete || (seenFrom && !place)) && { hasDoubtfulPosition: true }),
  };
}

function linesOf(texts: readonly string[]): string[] {
  return texts.flatMap((text) => text.split("\n")).map((line) => line.trim().replace(TIMESTAMP, "").trim());
}

/** The rest of the page, where a position may stand too. One in the caller's own fields is not the fire's. */
function otherLines(page: CadPage, values: readonly Value[]): string[] {
  const known = linesOf(textsOf(values, "private", "callerAddress", "notes", "location", "legal")).filter(Boolean);
  const text = textOfPage(page).replace(/[ \t]+/g, " ");
  return linesOf([
    known
      .filter((line) => /\d/.test(line) && line.length > 8)
      .reduce((sofar, line) => sofar.replace(line, "\n"), text),
  ]);
}
