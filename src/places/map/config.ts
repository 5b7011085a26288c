import { z } from "zod";
import type { Config, Problem } from "../../center/config.ts";
import { latitude, listOf, longitude, readAs, words } from "../../center/values.ts";
import { milesBetween } from "../geometry.ts";
import { readLegalFully } from "../legal.ts";
import { isFractional } from "../sections.ts";
import { type Anchor, anchorAt, estimate, REACH_MILES } from "./anchors.ts";
import type { Parcel } from "./parcel.ts";

/** One wrong digit in a township or a range is six miles. */
const ANCHORS_AGREE_WITHIN_MILES = 5;

const oneSection = readAs((text): Parcel | undefined => {
  const { legal, meridian, parts } = readLegalFully(text);
  const isOne = legal.kind === "plss" && legal.sections.length === 1 && !isFractional(legal);
  return isOne ? { legal, meridian, parts } : undefined;
}, "is not one section of a whole township. Write it as NE NE Sec 1 T7N R70W.");

const tileUrl = readAs(
  (text) =>
    /^https?:\/\/\S+$/.test(text) && ["{z}", "{x}", "{y}"].every((each) => text.includes(each)) ? text : undefined,
  "is not a tile URL. It needs {z}, {x} and {y}: https://tiles.example.org/{z}/{x}/{y}.png.",
);

const fileOrPlace = z.union(
  [words, z.strictObject({ name: words, latitude, longitude, kind: words.optional() })],
  "must be the path of a file, or a place: { name: Drake, kind: town, latitude: 40.4319, longitude: -105.3403 }.",
);

const map = z.strictObject({
  grid: listOf(words).default([]),
  places: listOf(fileOrPlace).default([]),
  anchors: z.array(z.strictObject({ legal: oneSection, latitude, longitude })).default([]),
  tiles: tileUrl.optional(),
});

export type MapConfig = z.output<typeof map>;

export const mapSections = { map: map.prefault({}) };

declare module "../../center/config.ts" {
  interface Config extends Parsed<typeof mapSections> {}
}

export function anchorsOf({ anchors }: MapConfig): Anchor[] {
  return anchors.map(({ legal, latitude, longitude }) => anchorAt(legal, { latitude, longitude }));
}

export function gapsInMap({ map, center: { area } }: Config): Problem[] {
  const anchors = anchorsOf(map);
  return map.anchors.flatMap((anchor, i) => {
    if (area && milesBetween(area, anchor) > area.radiusMiles + REACH_MILES)
      return [
        {
          path: ["map", "anchors", i],
          message: "is too far outside center.area to place anything in it. Check its latitude and longitude.",
        },
      ];
    const expected = estimate(anchors.slice(0, i), anchor.legal);
    const miles = expected ? Math.round(milesBetween(expected.middle, anchor)) : 0;
    const message = `is ${miles} miles from where the anchors above it put its legal. Check them.`;
    return miles >= ANCHORS_AGREE_WITHIN_MILES ? [{ path: ["map", "anchors", i], message }] : [];
  });
}
