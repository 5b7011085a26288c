import type { Center } from "../../center/center.ts";
import type { Setup } from "../../kernel/operations/operation.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { describeOffset, isInNorthAmerica, least, milesBetween } from "../../places/geometry.ts";
import { describeLegal } from "../../places/legal.ts";
import { EMPTY_ATLAS } from "../../places/map/atlas.ts";
import type { Ground, Parcel } from "../../places/map/parcel.ts";
import { meridianName } from "../../places/meridians.ts";
import { type Point, pointAt, type Reading } from "../../places/types.ts";

/** What a section that was found by arithmetic may be out by. */
const ESTIMATE_ERROR_MILES = 0.5;
/** A legal and coordinates agree if the point is no further than this outside the legal. */
export const AGREE_WITHIN_MILES = 0.5;

/** Where a fire is, both ways. */
export interface Position extends Point {
  /** Null for coordinates where the center has no grid and no anchor. */
  readonly legal: string | null;
  /** The point or the legal was estimated from the other, without a surveyed section. */
  readonly approximate: boolean;
  /** How far from the point the fire may be, and still be where it was said to be. Zero for coordinates. */
  readonly radiusMiles: number;
}

export interface Placing {
  readonly position: Position | undefined;
  /** Where a legal was placed. */
  readonly outline: Ground["outline"];
  /** Reasons to doubt it, for whoever files the report. */
  readonly warnings: readonly string[];
}

export type MapContext = Pick<Setup, "center" | "atlas">;

const NOWHERE: Placing = { position: undefined, outline: [], warnings: [] };

/** Puts a legal or coordinates on the center's map. */
export function place(context: MapContext, reading: Reading): Placing {
  const { legal, point } = reading;
  if (legal.kind !== "plss") return point ? placePoint(context, point) : NOWHERE;
  const name = describeLegal(legal);
  const { ground, warning } = findGround(context, { ...reading, legal }, point);
  const warnings = warning ? [warning] : [];
  const radiusMiles = ground ? ground.radiusMiles + (ground.approximate ? ESTIMATE_ERROR_MILES : 0) : 0;

  if (point) {
    const placed = placePoint(context, point);
    if (ground && milesBetween(ground.middle, point) > radiusMiles + AGREE_WITHIN_MILES) {
      const actual = placed.position?.legal ? `, in ${describePosition(placed.position)}` : "";
      const disagreement = `The coordinates are ${describeOffset(ground.middle, point)} of ${name}${actual}. Check both. The map link is to the coordinates.`;
      return { ...placed, warnings: [...placed.warnings, disagreement] };
    }
    const position = {
      ...pointAt(point.latitude, point.longitude),
      legal: name,
      approximate: false,
      radiusMiles: 0,
    };
    return { position, outline: ground?.outline ?? [], warnings: [...placed.warnings, ...warnings] };
  }
  if (!ground) return { ...NOWHERE, warnings };
  const { middle, outline, approximate } = ground;
  const miles = milesOutside(context.center, middle);
  return {
    position: { ...pointAt(middle.latitude, middle.longitude), legal: name, approximate, radiusMiles },
    outline,
    warnings: miles ? [`${name} is outside the center's area, ${miles} miles from its middle. Check it.`] : [],
  };
}

function placePoint({ center, atlas = EMPTY_ATLAS }: MapContext, point: Point): Placing {
  const found = atlas.survey.legalAt(point);
  const position = {
    ...pointAt(point.latitude, point.longitude),
    legal: found ? describeLegal(found.legal) : null,
    approximate: found?.approximate ?? false,
    radiusMiles: 0,
  };
  const miles = milesOutside(center, point);
  const isLost = !center.config.center.area && !isInNorthAmerica(point);
  const outside = miles ? `the center's area, ${miles} miles from its middle` : isLost && "North America";
  return {
    position,
    outline: [],
    warnings: outside ? [`The coordinates are outside ${outside}. Check them.`] : [],
  };
}

/** Of two townships with one name, it is the one by the coordinates, or else the only one in the center's area. */
function findGround(
  { center, atlas = EMPTY_ATLAS }: MapContext,
  parcel: Parcel,
  point: Point | undefined,
): { ground?: Ground | undefined; warning?: string } {
  if (atlas.survey.isEmpty) return {};
  const all = atlas.survey.place(parcel);
  const name = describeLegal(parcel.legal);
  if (all.length === 0)
    return {
      warning: `${name}${parcel.meridian ? `, ${meridianName(parcel.meridian)},` : ""} is not on the center's map. Check it.`,
    };
  if (point) return { ground: least(all, ({ middle }) => milesBetween(middle, point)) };
  const local = all.length === 1 ? all : all.filter(({ middle }) => milesOutside(center, middle) === undefined);
  if (local.length === 1) return { ground: local[0] };
  const meridians = [...new Set(all.flatMap(({ meridian }) => (meridian ? [meridianName(meridian)] : [])))];
  const advice = meridians.length > 1 ? `Add the ${listed(meridians, "or")}` : "Add coordinates";
  return { warning: `The center's map has more than one ${name}, so it was not placed. ${advice}.` };
}

/** Whether it is the point that is approximate, and not just the legal that was found for it. */
export function isEstimated({ approximate, radiusMiles }: Position): boolean {
  return approximate && radiusMiles > 0;
}

/** "T5N R72W Sec 36 (approximate)" */
export function describePosition({ legal, approximate }: Pick<Position, "legal" | "approximate">): string {
  return `${legal}${approximate ? " (approximate)" : ""}`;
}

/** How far a point is from the middle of the center's area, if it is outside that area. */
export function milesOutside(center: Center, point: Point): number | undefined {
  const { area } = center.config.center;
  const miles = area ? milesBetween(area, point) : 0;
  return area && miles > area.radiusMiles ? Math.round(miles) : undefined;
}
