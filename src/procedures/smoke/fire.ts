import type { ResponseZone } from "./config.ts";
import type { ResponsibilityArea, SmokeReport } from "./report.ts";

const VEGETATION = "veg(?:etation)?|brush|grass|wildland";
const OTHER = "structure|house|building|vehicle|car|truck|dumpster|trash|chimney";
const SPREADING = "spread(?:s|ing)?|exten(?:ded|ding|sion)|hillside|slope|weeds|trees";
const STATE = "SRA|state responsibility(?: area)?|(?:state|cal ?fire|CDF) (?:lands?|ground)";
const THREAT = "threat(?:s|ens?|ening|ened)?";

const pattern = (source: string): RegExp => new RegExp(`\\b(?:${source})\\b`, "i");
const NOT_STATE = pattern(
  `(?:no|not|non)[ -](?:(?:a|in|to|the|${THREAT}) )*(?:${STATE})|(?:${STATE}):? (?:is )?(?:not ${THREAT}|no threat|no(?=\\s*(?:$|[.,;\\n])))`,
);
const IN_STATE = pattern(`in (?:the )?(?:${STATE})`);
const NEAR_STATE = pattern(
  `(?:${THREAT}|near|towards?|into|head(?:ed|ing)|LRA)[^.;\\n]*\\b(?:${STATE})|(?:${STATE}) (?:is )?${THREAT}|(?<!no |not a |not in )(?:mutual threat|MTZ)`,
);

/** What is said of a fire, its hazards or its response, and is in no resource's name. */
const DESCRIBING = pattern(
  `(?:${VEGETATION}|${OTHER}|timber|roadside|spot) fires?|veg(?:etation)?|${STATE}|LRA|${THREAT}|${SPREADING}|[\\d./]+ ?(?:ac|acres?)|` +
    "acres?|smoke|column|flames?|burning|caller|lightning|structures|homes|hazards?|(?:power ?)?lines? down|power ?lines?|propane|snags?|" +
    "(?:red flag|full|high|normal|standard|wildland|usual) (?:response|dispatch|assignment)|per plan",
);

/** Whether words such as "veg fire 1/4 ac" or "power lines down" tell of the fire, and are no resource's name. */
export function isFireDescription(text: string): boolean {
  // "Veg 3" and "Smoke Jumpers" are call signs.
  if (/^\p{L}+[\s-]*\d+$|jumper|\b(?:engine|crew|tender|strike team)s?\b/iu.test(text)) return false;
  return DESCRIBING.test(text) || (/^[^\d,]*$/.test(text) && /\bfire\b/.test(text) && text.split(/\s+/).length > 3);
}

/**
 * What a report says of the fire, in its fields or else in its words. A smoke report is of a vegetation fire
 * unless it says otherwise, and lies in its response zone's responsibility area.
 */
export function describeFire(
  report: SmokeReport,
  zone: ResponseZone | undefined,
): { vegetation: boolean; area: ResponsibilityArea } {
  const words = [report.location, report.legal, report.remarks].join("\n");
  const isOther =
    pattern(`(?:${OTHER}) (?:on )?fire`).test(words) && !pattern(`${VEGETATION}|${SPREADING}`).test(words);
  return {
    vegetation: report.vegetationFire ?? !isOther,
    area: report.responsibilityArea ?? readArea(words, zone?.responsibilityArea ?? "local"),
  };
}

export function readArea(words: string, usual: ResponsibilityArea = "local"): ResponsibilityArea {
  const affirmed = words.replace(new RegExp(NOT_STATE, "gi"), "");
  if (IN_STATE.test(affirmed)) return "state";
  if (NEAR_STATE.test(affirmed))
    return usual === "state" && !pattern("LRA").test(words) ? "state" : "threatens-state";
  if (pattern(STATE).test(affirmed)) return "state";
  return pattern("LRA").test(words) ? "local" : usual;
}
