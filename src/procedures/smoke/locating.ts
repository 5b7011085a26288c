import { findPosition } from "../../places/find.ts";
import { describeOffset, least, milesBetween } from "../../places/geometry.ts";
import { describeLegal, readLegalFully } from "../../places/legal.ts";
import { EMPTY_ATLAS } from "../../places/map/atlas.ts";
import type { Place } from "../../places/map/gazetteer.ts";
import { fitOf, type Mention, mentionsIn } from "../../places/map/mentions.ts";
import { type Legal, pointAt } from "../../places/types.ts";
import {
  AGREE_WITHIN_MILES,
  describePosition,
  isEstimated,
  type MapContext,
  milesOutside,
  type Position,
  place,
} from "./position.ts";
import type { SmokeReport } from "./report.ts";

/** With these, a position in the location may be where the smoke was seen from. */
const OF_THE_OBSERVER = /\b(?:from|caller|rp|towards?)\b/i;

/** All that the map adds to a report. */
export interface Whereabouts {
  readonly legal: Legal;
  readonly position: Position | undefined;
  /** For the page: the report's own or, where it has no words, "2 miles NW of Drake". */
  readonly location: string;
  /** For whoever files it. Each is a reason to doubt the position. */
  readonly warnings: readonly string[];
}

/** Reads a report's legal, places it, and checks it against the place that the report names. */
export function locate(context: MapContext, report: Pick<SmokeReport, "location" | "legal">): Whereabouts {
  const reading = readLegalFully(report.legal);
  const { legal } = reading;
  // A pin is often pasted into the first field that comes.
  const inLocation =
    /\d.*\d/.test(report.location) && !OF_THE_OBSERVER.test(report.location)
      ? readLegalFully(report.location)
      : undefined;
  const other = inLocation?.legal.kind === "unread" ? undefined : inLocation;
  const misplaced = report.legal ? undefined : other;
  const isBare = misplaced !== undefined && !misplaced.hasOtherWords;
  const { position, warnings } = place(context, misplaced ?? reading);
  const rival = other && !misplaced && position && checkRival(place(context, other).position, position);

  const bearings = position && (isBare || !report.location) && bearingsOf(context, position);
  const location = bearings ? (isBare ? `${report.location} (${bearings})` : bearings) : report.location;
  const unread = legal.kind === "unread" && !misplaced ? [whyUnread(report.legal, legal.reason)] : [];
  const given = (misplaced ?? reading).legal;
  const words = other ? report.location.replace(findPosition(report.location) ?? "", ",") : report.location;
  const mentions = given.kind === "unread" ? [] : mentionsIn((context.atlas ?? EMPTY_ATLAS).gazetteer, words);
  // A legal that the map does not have may be mistyped, and the place then says for what.
  const mismatch = position
    ? checkPlace(context, mentions, position, given)
    : warnings.length > 0 && whereIs(context, mentions);
  return {
    legal,
    position,
    location,
    warnings: [...unread, ...warnings, ...[rival, mismatch].filter((one) => typeof one === "string")],
  };
}

/** For a location that holds a position too. */
function checkRival(other: Position | undefined, position: Position): string | undefined {
  if (!other || milesBetween(other, position) <= other.radiusMiles + position.radiusMiles + AGREE_WITHIN_MILES)
    return undefined;
  return `The position in the location is ${describeOffset(position, other)} of the legal. Check both. The map link is to the legal.`;
}

function whyUnread(typed: string, reason: string): string {
  return typed ? `The legal was not read, and goes out as typed: ${reason}.` : "No legal was given.";
}

function bearingsOf({ atlas = EMPTY_ATLAS }: MapContext, position: Position): string | undefined {
  const words = atlas.gazetteer.describe(position);
  return words && isEstimated(position) ? `${words} (approximate)` : words;
}

/** Of "Panorama Peak, Estes Park" it is the peak that is checked, since it says more. */
function checkPlace(
  context: MapContext,
  mentions: readonly Mention[],
  position: Position,
  legal: Legal,
): string | undefined {
  const fits = mentions.flatMap((mention) => {
    const anywhere = fitOf(mention, position);
    const places = localAmong(context, mention.places);
    const fit =
      anywhere && anywhere.excessMiles <= position.radiusMiles ? anywhere : fitOf({ ...mention, places }, position);
    return fit ? [{ ...fit, namesakes: places.length }] : [];
  });
  const sharpest = Math.min(...fits.map(({ allowedMiles }) => allowedMiles));
  const fit = least(
    fits.filter(({ allowedMiles }) => allowedMiles === sharpest),
    ({ excessMiles }) => excessMiles,
  );
  if (!fit || fit.excessMiles <= position.radiusMiles) return undefined;

  const which = fit.namesakes > 1 ? `The nearest ${fit.place.name}` : fit.place.name;
  const [given, what] = legal.kind === "plss" ? [describeLegal(legal), "the legal"] : ["the coordinates", "them"];
  const address = addressOf(context, fit.place);
  return `${which} is ${describeOffset(position, fit.at)} of ${given}${address && `, ${address}`}. Check ${what}.`;
}

/** For a legal that is not on the map, where the one place named is. */
function whereIs(context: MapContext, [mention]: readonly Mention[]): string | undefined {
  const [only, ...others] = localAmong(context, mention?.places ?? []);
  const address = only && others.length === 0 && addressOf(context, only);
  return address ? `${only.name} is ${address}.` : undefined;
}

/** A namesake across the state is no reason to doubt a report: the local one may just not be listed. */
function localAmong({ center }: MapContext, places: readonly Place[]): Place[] {
  return places.filter((each) =>
    [each, each.source ?? each].some((end) => milesOutside(center, end) === undefined),
  );
}

/** "in T5N R72W Sec 36". A stream is in no one section. */
function addressOf({ atlas = EMPTY_ATLAS }: MapContext, { kind, latitude, longitude }: Place): string {
  if (kind === "line") return "";
  const point = pointAt(latitude, longitude);
  const found = atlas.survey.legalAt(point);
  return found
    ? `in ${describePosition({ ...found, legal: describeLegal(found.legal) })}`
    : `at ${point.latitude}, ${point.longitude}`;
}
