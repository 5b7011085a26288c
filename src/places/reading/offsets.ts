import { unread } from "../types.ts";

const OFFSET =
  /(?:(?<![A-Z])(?:MI|MILES?|KM|FT|FEET|YDS?|YARDS|METERS)\.?(?: [NSEW]{1,3} OF|(?: [NSEW]{1,3})? FROM)|(?:NORTH|SOUTH|EAST|WEST) (?:OF|FROM)):? (?:THE )?\(?$/;
/** The position is the observer's: "I am at", "5 miles west of here", or a lookout's bearing. */
const FROM_AFAR =
  /\b(?:(?:I AM|I'?M|WE ARE|WE'RE) AT\b.*\bMILES?\b|MILES?\b.*\b(?:I AM|I'?M|WE ARE|WE'RE) AT\b|(?:NORTH|SOUTH|EAST|WEST|\b[NSEW]{1,3}) (?:OF|FROM) (?:HERE|THERE|ME)\b|(?:BEARING|AZIMUTH):? ?\d)/;
const LONGEST_OFFSET = 50;

export const AT_A_DISTANCE = unread("it says which way the fire is from a position, and not where it is");

/** Whether words such as "2 miles NW of" stand just before `start`, and put the fire somewhere else. */
export function isOffset(text: string, start = 0): boolean {
  return OFFSET.test(text.slice(Math.max(0, start - LONGEST_OFFSET), start));
}

export function isSeenFromAfar(text: string): boolean {
  return FROM_AFAR.test(text);
}
