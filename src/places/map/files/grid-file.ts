import { counted } from "../../../kernel/wording/plain.ts";
import { Grid, type Township } from "../grid.ts";
import { openingOf } from "./chunks.ts";
import { readGeoJson } from "./geojson.ts";
import { labelOf } from "./labels.ts";
import { readShapefiles } from "./shapefile.ts";

const SHP_MAGIC = "0000270a";
/** Three corners. */
const FEWEST_NUMBERS = 6;

/** What was read from a file, and what in it was not. */
export interface Contents<T> {
  readonly items: readonly T[];
  readonly leftOut: readonly string[];
}

/** Reads sections and townships from GeoJSON or a zipped shapefile. What it throws completes "it cannot be read". */
export async function readGridFile(path: string): Promise<Contents<Township>> {
  const opening = await openingOf(path);
  if (opening.toString("hex", 0, 4) === SHP_MAGIC)
    throw new Error("a .shp file must be zipped with its .dbf and .prj");
  const grid = new Grid();
  let [polygons, unlabelled] = [0, 0];
  for await (const features of opening.toString("latin1", 0, 2) === "PK"
    ? readShapefiles(path)
    : readGeoJson(path)) {
    for (const feature of features) {
      const rings = feature.rings.filter((ring) => ring.length >= FEWEST_NUMBERS);
      if (rings.length === 0) continue;
      polygons += 1;
      const label = labelOf(feature.properties);
      if (label === undefined) unlabelled += 1;
      else if (label !== "other") grid.add(label, rings.map(inDegrees));
    }
  }
  const { townships } = grid;
  if (polygons === 0) throw new Error("it holds no polygons, as a GeoJSON FeatureCollection or a zipped shapefile");
  if (townships.length === 0)
    throw new Error("its polygons have no PLSSID, nor a township and range with their directions");
  const leftOut = `left out ${counted(unlabelled, "polygon")} with no township, range or section that could be read`;
  return { items: townships, leftOut: unlabelled > 0 ? [leftOut] : [] };
}

function inDegrees(ring: readonly number[]): readonly number[] {
  if (ring.every((number, i) => typeof number === "number" && Math.abs(number) <= (i % 2 === 0 ? 180 : 90)))
    return ring;
  throw new Error(
    "its corners are not longitude and latitude. Export it as WGS 84, or zip a shapefile with its .prj",
  );
}
