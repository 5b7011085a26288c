import { isUtf8 } from "node:buffer";
import { readFile } from "node:fs/promises";
import { headingsOf, readTable } from "../../../center/files/lists/table.ts";
import { textOf } from "../../../kernel/text-file.ts";
import { listed, oneLine } from "../../../kernel/wording/plain.ts";
import { isInNorthAmerica } from "../../geometry.ts";
import { readLegal } from "../../legal.ts";
import type { Point } from "../../types.ts";
import { kindOf, type Place } from "../gazetteer.ts";
import { chunksOf, openingOf } from "./chunks.ts";
import type { Contents } from "./grid-file.ts";

/** GNIS's heading comes last. */
const COLUMNS = {
  name: ["Name", "Place", "Place name", "Title", "feature_name"],
  latitude: ["Latitude", "Lat", "Y", "prim_lat_dec"],
  longitude: ["Longitude", "Long", "Lon", "Lng", "X", "prim_long_dec"],
  kind: ["Kind", "Class", "Type", "feature_class"],
  sourceLatitude: ["Source latitude", "source_lat_dec"],
  sourceLongitude: ["Source longitude", "source_long_dec"],
} as const;
type Field = keyof typeof COLUMNS;
const NEEDED: readonly Field[] = ["name", "latitude", "longitude"];
const MOST_ROWS_NAMED = 5;

interface Rows {
  /** The field in each column. */
  readonly fields: readonly (string | undefined)[];
  readonly rows: readonly { readonly number: number; readonly cells: readonly string[] }[];
}

/** Reads a GNIS file, or a center's own list. What it throws completes "it cannot be read". */
export async function readPlacesFile(path: string): Promise<Contents<Place>> {
  const isGnis = /^[^\n]*\|feature_name\|/i.test((await openingOf(path)).toString("latin1").replaceAll("\0", ""));
  const [places, badRows]: [Place[], number[]] = [[], []];
  for await (const { fields, rows } of isGnis ? readGnis(path) : [await readList(path)]) {
    const missing = NEEDED.filter((field) => !fields.includes(field));
    if (missing.length > 0) throw new Error(`it has no column for the ${listed(missing, "or")}`);
    for (const { number, cells } of rows) {
      const cell = (field: Field): string => cells[fields.indexOf(field)] ?? "";
      const [name, kind] = [oneLine(cell("name")), kindOf(cell("kind"))];
      const point = pointOf(cell("latitude"), cell("longitude"));
      // GNIS keeps places that are gone, and gives 0, 0 for those that it cannot find.
      if (!kind || name.endsWith("(historical)") || /^0(?:\.0+)?$/.test(cell("latitude"))) continue;
      const source = kind === "line" ? pointOf(cell("sourceLatitude"), cell("sourceLongitude")) : undefined;
      if (name && point) places.push({ name, kind, latitude: point.latitude, longitude: point.longitude, source });
      else badRows.push(number);
    }
  }
  if (places.length === 0) throw new Error("no row has a name, a latitude and a longitude");
  const more = badRows.length > MOST_ROWS_NAMED ? [`${badRows.length - MOST_ROWS_NAMED} more`] : [];
  const which = listed([...badRows.slice(0, MOST_ROWS_NAMED).map((number) => `row ${number}`), ...more]);
  return {
    items: places,
    leftOut: which ? [`left out ${which}, for want of a name or of a position in North America`] : [],
  };
}

/** A state's file is too long for `readTable`, and needs none of its care: it has no quotation marks. */
async function* readGnis(path: string): AsyncGenerator<Rows> {
  let fields: Rows["fields"] | undefined;
  let number = 0;
  for await (const text of wholeLinesOf(path)) {
    const rows = text
      .split(/\r\n?|\n/)
      .filter(Boolean)
      .map((line) => ({ number: ++number, cells: line.split("|") }));
    fields ??= rows
      .shift()
      ?.cells.map(
        (heading) =>
          Object.entries(COLUMNS).find(([, names]) => names.at(-1) === heading.trim().toLowerCase())?.[0],
      );
    if (fields) yield { fields, rows: rows.filter(({ cells }) => cells.some((cell) => cell.trim())) };
  }
}

async function* wholeLinesOf(path: string): AsyncGenerator<string> {
  const decode = (bytes: Buffer): string => (isUtf8(bytes) ? bytes.toString() : textOf(bytes));
  let begun: Buffer = Buffer.alloc(0);
  for await (const chunk of chunksOf(path)) {
    const bytes = Buffer.concat([begun, chunk]);
    const end = bytes.lastIndexOf("\n") + 1;
    yield decode(bytes.subarray(0, end));
    begun = bytes.subarray(end);
  }
  yield decode(begun);
}

async function readList(path: string): Promise<Rows> {
  const { columns, rows } = await readTable(path, await readFile(path), headingsOf(COLUMNS));
  return { fields: columns.map(({ field }) => field), rows };
}

/** Decimal degrees, with a point or a comma, or anything that a legal may be. A longitude without a sign is west. */
function pointOf(north: string, east: string): Point | undefined {
  const [latitude = 0, longitude = 0] = [north, east].map((cell) => Number(cell.replace(",", ".")));
  const point = Number.isNaN(latitude + longitude)
    ? readLegal(`${north}, ${east}`)
    : { latitude, longitude: -Math.abs(longitude) };
  return "latitude" in point && point.longitude >= -180 && isInNorthAmerica(point) ? point : undefined;
}
