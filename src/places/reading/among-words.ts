import { type Coordinates, type Found, type Reading, unread } from "../types.ts";
import { blank } from "./fold.ts";
import { findPlss } from "./plss.ts";
import { findPoint } from "./points.ts";

/** "2 miles north of", which puts the fire somewhere other than at the position that follows. */
const OFFSET =
  /(?<![A-Z])(?:MI|MILES?|KM|FT|FEET|YDS?|YARDS|CHAINS|METERS)\.? (?:DUE |TO THE )?(?:(?:[NSEW]{1,3}|(?:NORTH|SOUTH)?[ -]?(?:EAST|WEST)?) (?:OF|FROM)|FROM):? (?:THE )?[(]?$/;
const LONGEST_OFFSET = 50;
const NAMES_OF_NOTATIONS = /\b(?:GPS|LL|POINT|UTM|USNG|MGRS|(?:WGS|NAD)[ -]?8[34])\b/g;

export interface AmongWords {
  readonly reading: Reading;
  readonly plss?: Found<Reading> | undefined;
  readonly point?: Found<Coordinates> | undefined;
}

/** Reads a legal, coordinates or both from folded text that has other words too. Undefined if it has neither. */
export function readAmongWords(text: string): AmongWords | undefined {
  const { found, rest } = findPoint(text);
  const surveyed = findPlss(rest);
  const point = found && "value" in found ? found : undefined;
  const plss = surveyed && "value" in surveyed ? surveyed : undefined;

  const isOffset = (start: number): boolean => OFFSET.test(text.slice(Math.max(0, start - LONGEST_OFFSET), start));
  if ([point, plss].some((each) => each && isOffset(each.start)))
    return { reading: { legal: unread("it gives a distance from a position, and not the position itself") } };

  const hasOtherWords = /[\p{L}\d?~]/u.test((plss ? blank(rest, plss) : rest).replace(NAMES_OF_NOTATIONS, ""));
  if (plss) return { reading: { ...plss.value, point: point?.value, hasOtherWords }, plss, point };
  if (point) return { reading: { legal: point.value, point: point.value, hasOtherWords }, point };
  const fault = [found, surveyed].find((each) => each !== undefined && "reason" in each);
  return fault && { reading: { legal: fault } };
}
