import type { ResponseZone } from "./config.ts";
import type { ResponsibilityArea, SmokeReport } from "./report.ts";

const VEGETATION = "veg(?:etation)?|brush|grass|wildland";
const OTHER = "structure|house|building|vehicle|car|truck|dumpster|trash|chimney";
const SPREADING = "spread(?:s|ing)?|extend(?:ed|ing)|hillside|weeds|trees";
const STATE = "SRA|state responsibility(?: area)?";
const THREAT = "threat(?:s|ens?|ening|ened)?";

const pattern = (source: string): RegExp => new RegExp(`\\b(?:${source})\\b`, "i");
const NOT_STATE = pattern(
  `(?:no|not|non)[ -](?:(?:a|in|to|the|${THREAT}) )*(?:${STATE})|(?:${STATE}):? (?:is )?(?:not ${THREAT}|no threat|no(?=\\s*(?:$|[.,;\\n])))`,
);
const IN_STATE = pattern(`in (?:the )?(?:${STATE})`);
const NEAR_STATE = pattern(
  `(?:${THREAT}|near|towards?|LRA)[^.;\\n]*\\b(?:${STATE})|(?:${STATE}) (?:is )?${THREAT}`,
);

const ONLY_DESCRIPTION = new RegExp(
  `^(?:(?:(?:${VEGETATION}|${OTHER}) fire|veg(?:etation)?|${STATE}|LRA|${THREAT}|in|near|to|the|no|not|a)\\b[\\s,./]*)+$`,
  "i",
);

/** Whether a field such as "veg fire, threat to SRA" says what is burning and where, and names no resource. */
export function isFireDescription(text: string): boolean {
  return ONLY_DESCRIPTION.test(text);
}

/**
 * What a report says of the fire, in its fields or else in its words. A smoke report is of a vegetation fire
 * unless it says otherwise, and lies in its response zone's responsibility area.
 */
export function describeFire(
  report: SmokeReport,
  zone: ResponseZone | undefined,
): { vegetation: boolean; area: ResponsibilityArea } {
  const words = [report.location, report.legal, report.remarks, ...report.resources.filter(isFireDescription)].join(
    "\n",
  );
  const isOther =
    pattern(`(?:${OTHER}) (?:on )?fire`).test(words) && !pattern(`${VEGETATION}|${SPREADING}`).test(words);
  return {
    vegetation: report.vegetationFire ?? !isOther,
    area: report.responsibilityArea ?? readArea(words, zone?.responsibilityArea ?? "local"),
  };
}

function readArea(words: string, usual: ResponsibilityArea): ResponsibilityArea {
  const affirmed = words.replace(new RegExp(NOT_STATE, "gi"), "");
  if (IN_STATE.test(affirmed)) return "state";
  if (NEAR_STATE.test(affirmed))
    return usual === "state" && !pattern("LRA").test(words) ? "state" : "threatens-state";
  if (pattern(STATE).test(affirmed)) return "state";
  return pattern("LRA").test(words) ? "local" : usual;
}
