import type { Frequencies } from "./config.ts";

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
  /** Sent in by a county's own dispatch center. */
  readonly fromCounty?: boolean;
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
