import { z } from "zod";
import { isOfficer } from "../../../center/actors.ts";
import type { Center } from "../../../center/center.ts";
import { moved, offsetBetween } from "../../../places/geometry.ts";
import { EMPTY_ATLAS } from "../../../places/map/atlas.ts";
import type { Place } from "../../../places/map/gazetteer.ts";
import { pointInBox } from "../../../places/map/shapes.ts";
import type { Square } from "../../../places/map/survey.ts";
import type { Point } from "../../../places/types.ts";
import { coordinates, pointAt } from "../../../places/types.ts";
import type { View } from "../../../procedures/contract/view.ts";
import { describePosition, place } from "../../../procedures/smoke/position.ts";

declare module "../../../procedures/contract/view.ts" {
  interface Views {
    map: Chart;
    ground: GroundInView;
    spot: Spot;
  }
}

/** The widest view, in miles, in which each is drawn. */
const SHOWN_WITHIN = { sections: 22, townships: 220 };
const MOST_PLACES = 400;

/** What a center's map has at any scale. */
export interface Chart {
  /** What to show while there is no fire. Empty if the center has said nothing of where it is. */
  readonly extent: readonly Point[];
  readonly tiles: string | undefined;
  readonly stations: readonly (Point & { readonly name: string })[];
  readonly lines: readonly { readonly name: string; readonly line: readonly Point[] }[];
}

export interface GroundInView {
  readonly townships: readonly Square[];
  readonly sections: readonly Square[];
  readonly places: readonly Place[];
}

export interface Spot {
  readonly legal: string | undefined;
  readonly near: string | undefined;
  /** For a report. An estimated legal is left out, since a page must not give it for a fact. */
  readonly asLegal: string;
}

/** The sandbox asks nothing of any other site. */
export function tilesOf({ config }: Center, isSandbox: boolean): string | undefined {
  return isSandbox ? undefined : config.map.tiles;
}

export function mapView(isSandbox: boolean): View<Chart> {
  return {
    may: isOfficer,
    isShared: true,

    async read({ center }) {
      const {
        coverage,
        jurisdictions,
        map,
        center: { area },
      } = center.config;
      const stations = (coverage?.stations ?? []).flatMap(({ name, at }) => (at ? [{ name, ...at }] : []));
      const lines = jurisdictions.flatMap(({ westOf }) =>
        westOf ? [{ name: `${westOf.name}${westOf.approximate ? " (approximate)" : ""}`, line: westOf.line }] : [],
      );
      const known = [...stations, ...map.places.filter((place) => typeof place !== "string")];
      const corners =
        area &&
        [-1, 1].map((way) =>
          moved(area, { east: (way * area.radiusMiles) / 2, north: (way * area.radiusMiles) / 2 }),
        );
      const extent = known.length > 1 ? known : (corners ?? [...map.anchors, ...lines.flatMap(({ line }) => line)]);
      return {
        extent: extent.map((point) => pointAt(point.latitude, point.longitude)),
        tiles: tilesOf(center, isSandbox),
        stations,
        lines,
      };
    },
  };
}

const degrees = (most: number): z.ZodType<number> =>
  z.coerce
    .number()
    .transform((value) => Math.max(-most, Math.min(most, value)))
    .catch(0);
const box = z.object({ west: degrees(180), south: degrees(85), east: degrees(180), north: degrees(85) });

export const groundView: View<GroundInView> = {
  may: isOfficer,

  async read({ atlas: { survey, gazetteer } = EMPTY_ATLAS }, query) {
    const shown = box.parse(query);
    const { east, north } = offsetBetween(pointInBox(shown, 0, 0), pointInBox(shown, 1, 1));
    const squares = (size: keyof typeof SHOWN_WITHIN): Square[] =>
      Math.max(Math.abs(east), Math.abs(north)) > SHOWN_WITHIN[size] ? [] : survey.squaresIn(shown, size);
    return {
      townships: squares("townships"),
      sections: squares("sections"),
      places: gazetteer.landmarksIn(shown).slice(0, MOST_PLACES),
    };
  },
};

export const spotView: View<Spot> = {
  may: isOfficer,

  async read(op, query) {
    const point = z.object({ latitude: degrees(90), longitude: degrees(180) }).parse(query);
    const { position } = place(op, { legal: coordinates(point.latitude, point.longitude), point });
    const digits = `${point.latitude.toFixed(5)}, ${point.longitude.toFixed(5)}`;
    return {
      legal: position?.legal ? describePosition(position) : undefined,
      near: op.atlas?.gazetteer.describe(point),
      asLegal: position?.legal && !position.approximate ? `${position.legal}, ${digits}` : digits,
    };
  },
};
