import { text } from "node:stream/consumers";
import proj4 from "proj4";
import { type Entry, openPromise, type ZipFile } from "yauzl";
import type { Feature } from "./feature.ts";
import { fieldOf } from "./labels.ts";

// The libraries for this format hold a whole layer in memory, and block while they parse it. Only polygons are needed.

const SHP_HEADER = 100;
/** Plain, with heights, and with measures. All three begin alike. */
const POLYGON_TYPES = [5, 15, 25];
const DBF_FIELD = 32;
const DBF_DELETED = 0x2a;
const BATCH = 200;

type Project = (corner: [number, number]) => [number, number];

/** The features of every shapefile in a zip, some at a time. */
export async function* readShapefiles(path: string): AsyncGenerator<Feature[]> {
  const zip = await openPromise(path, { autoClose: false });
  try {
    const entries = new Map<string, Entry>();
    for await (const entry of zip.eachEntry())
      if (!entry.fileName.includes("__MACOSX")) entries.set(entry.fileName.toLowerCase(), entry);
    const layers = [...entries].filter(([name]) => name.endsWith(".shp"));
    if (layers.length === 0) throw new Error("there is no .shp file in it");
    for (const [name, shp] of layers) {
      const [dbf, prj] = ["dbf", "prj"].map((suffix) => entries.get(name.slice(0, -3) + suffix));
      if (!dbf) throw new Error(`${shp.fileName} has no .dbf file beside it`);
      yield* readLayer(zip, shp, dbf, prj && projectionOf(await text(await zip.openReadStreamPromise(prj))));
    }
  } finally {
    zip.close();
  }
}

function projectionOf(wkt: string): Project | undefined {
  // NAD83 is within two yards of WGS84.
  if (/^\W*GEOGCS.*(?:1983|1984|NAD83|WGS ?84)/s.test(wkt)) return undefined;
  try {
    return proj4(wkt.trim()).inverse;
  } catch {
    throw new Error("the projection in its .prj file is not known");
  }
}

async function* readLayer(
  zip: ZipFile,
  shp: Entry,
  dbf: Entry,
  project: Project | undefined,
): AsyncGenerator<Feature[]> {
  const shapes = new Bytes(await zip.openReadStreamPromise(shp));
  const table = new Bytes(await zip.openReadStreamPromise(dbf));
  try {
    await shapes.take(SHP_HEADER);
    const header = await table.take(DBF_FIELD);
    const [rows, headerSize, rowSize] = [header.readUInt32LE(4), header.readUInt16LE(8), header.readUInt16LE(10)];
    const columns = columnsOf(await table.take(headerSize - DBF_FIELD));
    const batch: Feature[] = [];
    for (let i = 0; i < rows; i++) {
      const shape = await shapes.take(2 * (await shapes.take(8)).readInt32BE(4));
      const row = await table.take(rowSize);
      const properties: Record<string, string> = {};
      for (const { name, start, end } of columns)
        properties[name] = row.toString("latin1", start, end).replaceAll("\0", "");
      if (row[0] !== DBF_DELETED) batch.push({ properties, rings: ringsOf(shape, project) });
      if (batch.length === BATCH) yield batch.splice(0);
    }
    yield batch;
  } finally {
    await Promise.all([shapes.close(), table.close()]);
  }
}

/** Where in a row each field of a legal stands. */
function columnsOf(descriptors: Buffer): { name: string; start: number; end: number }[] {
  const columns = [];
  for (let at = 0, start = 1; at + DBF_FIELD <= descriptors.length && descriptors[at] !== 0x0d; at += DBF_FIELD) {
    const [name = ""] = descriptors.toString("latin1", at, at + 11).split("\0");
    const end = start + descriptors.readUInt8(at + 16);
    if (fieldOf(name)) columns.push({ name, start, end });
    start = end;
  }
  return columns;
}

/** A record has its type, a box, the counts of rings and of corners, where each ring starts, and the corners. */
function ringsOf(shape: Buffer, project: Project | undefined): number[][] {
  if (!POLYGON_TYPES.includes(shape.readInt32LE(0))) return [];
  const [rings, corners] = [shape.readInt32LE(36), shape.readInt32LE(40)];
  const first = 44 + 4 * rings;
  if (first + 16 * corners > shape.length) throw new Error("its .shp file is damaged");
  const startOf = (ring: number): number =>
    first + 16 * (ring < rings ? shape.readInt32LE(44 + 4 * ring) : corners);
  return Array.from({ length: rings }, (_, ring) => {
    const numbers: number[] = [];
    for (let at = startOf(ring), end = startOf(ring + 1); at < end; at += 16) {
      const corner: [number, number] = [shape.readDoubleLE(at), shape.readDoubleLE(at + 8)];
      const [longitude, latitude] = project ? project(corner) : corner;
      numbers.push(longitude, latitude);
    }
    return numbers;
  });
}

/** Reads a stream by exact lengths. */
class Bytes {
  readonly #chunks: AsyncIterator<Buffer>;
  #held: Buffer = Buffer.alloc(0);
  #at = 0;

  constructor(stream: AsyncIterable<Buffer>) {
    this.#chunks = stream[Symbol.asyncIterator]();
  }

  async take(length: number): Promise<Buffer> {
    while (this.#held.length - this.#at < length) {
      const next = await this.#chunks.next();
      if (next.done) throw new Error("its shapefile is cut short");
      [this.#held, this.#at] = [Buffer.concat([this.#held.subarray(this.#at), next.value]), 0];
    }
    this.#at += length;
    return this.#held.subarray(this.#at - length, this.#at);
  }

  async close(): Promise<void> {
    await this.#chunks.return?.();
  }
}
