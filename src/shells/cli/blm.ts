import { setTimeout as sleep } from "node:timers/promises";
import { type Dispatcher, fetch } from "undici";
import { z } from "zod";
import { MINUTE, SECOND } from "../../kernel/clock.ts";
import { messageOf } from "../../kernel/errors.ts";
import type { Box } from "../../places/map/shapes.ts";

const SECTIONS_LAYER = 2;
/** The service may give fewer. */
const PAGE_SIZE = 1000;
const TIMEOUT_MS = 2 * MINUTE;
const WAITS_MS = [SECOND, 3 * SECOND, 9 * SECOND];

const countSchema = z.object({ count: z.int() });
const limited = z.object({ exceededTransferLimit: z.boolean().optional() });
const pageSchema = limited.extend({
  properties: limited.nullish(),
  features: z.array(z.looseObject({ type: z.literal("Feature") })),
});
const errorSchema = z.object({ error: z.object({ message: z.string().optional(), code: z.unknown().optional() }) });

export interface Blm {
  /** Up to /MapServer. */
  readonly url: string;
  readonly dispatcher: Dispatcher;
  tell(progress: string): void;
}

/** The sections that touch a box, as GeoJSON features, a page at a time. It throws rather than give only some. */
export async function* sectionsIn(blm: Blm, { west, south, east, north }: Box): AsyncGenerator<object[]> {
  const area = {
    where: "1=1",
    geometry: [west, south, east, north].map((degrees) => degrees.toFixed(5)).join(),
    geometryType: "esriGeometryEnvelope",
    inSR: "4326",
    spatialRel: "esriSpatialRelIntersects",
  };
  // The count is only for showing progress, and for noticing a list that ends early.
  const total = await ask(blm, { ...area, returnCountOnly: "true", f: "json" }, countSchema).then(
    ({ count }) => count,
    () => undefined,
  );
  const wanted = {
    outFields: "OBJECTID,PLSSID,FRSTDIVID,FRSTDIVTYP,FRSTDIVNO",
    outSR: "4326",
    geometryPrecision: "6",
  };
  let [got, isMore, lastFirst] = [0, true, ""];
  while (isMore) {
    const paging = { orderByFields: "OBJECTID", resultOffset: String(got), resultRecordCount: String(PAGE_SIZE) };
    const page = await insist(blm, () => ask(blm, { ...area, ...wanted, ...paging, f: "geojson" }, pageSchema));
    const first = JSON.stringify(page.features[0] ?? null);
    if (first === lastFirst) throw new Error("it gave the same page twice");
    [got, lastFirst] = [got + page.features.length, first];
    isMore = Boolean(page.exceededTransferLimit || page.properties?.exceededTransferLimit) || got < (total ?? 0);
    if (isMore && page.features.length === 0) throw new Error(`its list ended early, after ${got} sections`);
    blm.tell(`${got}${total ? ` of ${total}` : ""} sections`);
    yield page.features;
  }
}

async function insist<T>({ tell }: Blm, attempt: () => Promise<T>): Promise<T> {
  for (const wait of WAITS_MS) {
    try {
      return await attempt();
    } catch (error) {
      tell(`Trying again in ${wait / SECOND} s: ${messageOf(error)}`);
      await sleep(wait);
    }
  }
  return attempt();
}

async function ask<T>({ url, dispatcher }: Blm, query: Record<string, string>, schema: z.ZodType<T>): Promise<T> {
  const response = await fetch(`${url}/${SECTIONS_LAYER}/query?${new URLSearchParams(query)}`, {
    dispatcher,
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch((error: unknown) => {
    throw new Error(`it did not answer (${messageOf((error instanceof Error && error.cause) || error)})`);
  });
  const body = await response.json().catch(() => undefined);
  // ArcGIS reports most errors in the body of a 200.
  const { error } = errorSchema.safeParse(body).data ?? {};
  if (error) throw new Error(`it answered "${error.message ?? error.code}"`);
  if (!response.ok) throw new Error(`it answered HTTP ${response.status}`);
  const answer = schema.safeParse(body);
  if (!answer.success) throw new Error("its answer was not a list of sections");
  return answer.data;
}
