import type { Coordinates, Found, Reading } from "../types.ts";
import { blank } from "./fold.ts";
import { AT_A_DISTANCE, isOffset, isSeenFromAfar } from "./offsets.ts";
import { findPlss } from "./plss.ts";
import { findPoint } from "./points.ts";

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

  if ([point, plss].some((each) => each && (isOffset(text, each.start) || isSeenFromAfar(text))))
    return { reading: { legal: AT_A_DISTANCE } };

  const hasOtherWords = /[\p{L}\d?~]/u.test((plss ? blank(rest, plss) : rest).replace(NAMES_OF_NOTATIONS, ""));
  if (plss) return { reading: { ...plss.value, point: point?.value, hasOtherWords }, plss, point };
  if (point) return { reading: { legal: point.value, point: point.value, hasOtherWords }, point };
  const fault = [found, surveyed].find((each) => each !== undefined && "reason" in each);
  return fault && { reading: { legal: fault } };
}
