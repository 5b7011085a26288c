import { chunksOf } from "./chunks.ts";
import type { Feature } from "./feature.ts";

const [QUOTE, BACKSLASH, OPEN, CLOSE] = [0x22, 0x5c, 0x7b, 0x7d];

interface GeoJsonFeature {
  readonly properties?: Feature["properties"] | null;
  readonly geometry?:
    | { type: "Polygon"; coordinates: number[][][] }
    | { type: "MultiPolygon"; coordinates: number[][][][] }
    | null;
}

/** The features of a FeatureCollection, some at a time. Parsed whole, a state's would take a gigabyte. */
export async function* readGeoJson(path: string): AsyncGenerator<Feature[]> {
  const members = new Members();
  for await (const chunk of chunksOf(path)) {
    const parsed = members.take(chunk).map((text): GeoJsonFeature => JSON.parse(text));
    yield parsed.map(({ properties, geometry }) => ({ properties: properties ?? {}, rings: ringsOf(geometry) }));
  }
  if (members.isOpen) throw new Error("it is cut short");
}

function ringsOf(geometry: GeoJsonFeature["geometry"]): number[][] {
  if (geometry?.type === "Polygon") return geometry.coordinates.map(flatten);
  return geometry?.type === "MultiPolygon" ? geometry.coordinates.flat().map(flatten) : [];
}

/** Without any heights. */
function flatten(ring: readonly number[][]): number[] {
  const numbers: number[] = [];
  for (const corner of ring) numbers.push(corner[0] ?? Number.NaN, corner[1] ?? Number.NaN);
  return numbers;
}

/** Cuts out each object that stands directly within a JSON text's outermost one. */
class Members {
  #depth = 0;
  #isInString = false;
  /** Bytes of the next chunk to pass over: the one after a backslash. */
  #skip = 0;
  /** The start of a member that began in an earlier chunk. */
  #begun: Buffer[] = [];

  get isOpen(): boolean {
    return this.#depth !== 0;
  }

  take(chunk: Buffer): string[] {
    const texts: string[] = [];
    let [depth, isInString, start, at] = [this.#depth, this.#isInString, 0, this.#skip];
    for (; at < chunk.length; at++) {
      const byte = chunk[at] ?? 0;
      if (byte === QUOTE) isInString = !isInString;
      else if (byte < BACKSLASH) continue;
      else if (isInString) at += byte === BACKSLASH ? 1 : 0;
      else if (byte === OPEN && ++depth === 2) start = at;
      else if (byte === CLOSE && --depth === 1) texts.push(this.#finish(chunk.subarray(start, at + 1)));
    }
    if (depth > 1) this.#begun.push(chunk.subarray(start));
    [this.#depth, this.#isInString, this.#skip] = [depth, isInString, at - chunk.length];
    return texts;
  }

  #finish(end: Buffer): string {
    return (this.#begun.length > 0 ? Buffer.concat([...this.#begun.splice(0), end]) : end).toString();
  }
}
