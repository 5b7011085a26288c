import { takeResources } from "../../center/call-signs.ts";
import type { Center } from "../../center/center.ts";
import type { Frequencies } from "./config.ts";
import { isFireDescription } from "./fire.ts";

/** The kind of its page. Stored, so never renamed. */
export const SMOKE_REPORT = "smoke-report";

export const RESPONSIBILITY_AREAS = ["local", "threatens-state", "state"] as const;
export type ResponsibilityArea = (typeof RESPONSIBILITY_AREAS)[number];

/** A smoke report as it was given. Any field may be empty. */
export interface SmokeReport {
  readonly responseZone: string;
  readonly location: string;
  readonly legal: string;
  readonly resources: readonly string[];
  readonly remarks: string;
  /** Assigned for this fire, in place of the zone's usual ones. */
  readonly frequencies?: Frequencies;
  /** Its remarks say only where it came from, and are not worth a second text. */
  readonly hasNoNotes?: boolean;
  /** Sent in by a county's own dispatch center. */
  readonly fromCounty?: boolean;
  /** Its legal may not be the fire's, so it keeps nobody from being paged. */
  readonly hasDoubtfulPosition?: boolean;
  /** Where these two are left out, `describeFire` reads them from the words. */
  readonly vegetationFire?: boolean;
  readonly responsibilityArea?: ResponsibilityArea;
}

/** The legal is never cut, so it must fit a text with room to spare. */
export const LEGAL_LIMIT = 500;
export const NAME_LIMIT = 200;
export const MOST_RESOURCES = 100;

/** Splits "E-654, E 642 and Engine 3" into its three names. */
export function splitResources(text: string): string[] {
  return text
    .split(/[,;\n]|\s(?:and|&)\s/i)
    .flatMap((part) => part.trim().split(/(?<=\d\p{L}?)\s+(?=\p{L}+[\s-]*\d)|(?<=\d)\s+(?=\d{3})/u))
    .filter(Boolean);
}

/** "Veg fire 1/4 ac" names no resource, wherever it was typed. Left there, it would take the place of the plan. */
export function withRemarksApart(center: Center, report: SmokeReport): SmokeReport {
  const [resources, remarks]: [string[], string[]] = [[], []];
  for (const entry of report.resources) {
    const named = takeResources(center, entry);
    if (!named.rest || !isFireDescription(named.rest)) resources.push(entry);
    else {
      resources.push(...named.resources.map(({ id }) => id));
      remarks.push(named.rest);
    }
  }
  return { ...report, resources, remarks: [remarks.join(", "), report.remarks].filter(Boolean).join("; ") };
}
