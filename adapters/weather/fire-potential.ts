import { z } from "zod";
import { DAY } from "../../src/kernel/clock.ts";
import type { PotentialColor } from "../../src/procedures/modes/config.ts";
import type { Outlook } from "../../src/procedures/modes/weather.ts";
import { explained, type GetJson, unreadable } from "./http.ts";

const name = "the outlook service";

const BY_RISK = new Map<string, PotentialColor>([
  ["CRITICAL", "orange"],
  ["IGNITION", "red"],
]);
const BY_DRYNESS: readonly (PotentialColor | undefined)[] = [undefined, "green", "yellow", "tan"];

const answer = z.object({ features: z.array(z.object({ attributes: z.looseObject({ nat_code: z.unknown() }) })) });
const row = z.object({
  timestampdate: z.number(),
  drynesscode: z.number().nullish(),
  type: z.string().nullish(),
  isvalid: z.number().nullish(),
});

/** Undefined if the answer holds nothing for that area on that day. */
export function readOutlook(json: unknown, area: string, day: string): Outlook | undefined {
  // Errors come with status 200.
  if (json instanceof Object && "error" in json) throw new Error(explained(`${name} answered with an error`, json));
  const features = answer.safeParse(json).data?.features;
  if (!features) throw unreadable(name);
  // The date is written as its midnight in UTC, wherever the area lies.
  const found = features
    .flatMap(({ attributes }) => (attributes.nat_code === area ? (row.safeParse(attributes).data ?? []) : []))
    .find(({ timestampdate }) => Math.floor(timestampdate / DAY) === Date.parse(day) / DAY);
  if (!found) return undefined;

  const risk = found.type?.trim().toUpperCase();
  const color = risk ? BY_RISK.get(risk) : BY_DRYNESS[found.drynesscode ?? 0];
  if (!color) throw new Error(`${name} has no rating for ${area}`);
  return { color, provisional: found.isvalid === 0 };
}

export async function fetchOutlook(get: GetJson, baseUrl: string, area: string, day: string): Promise<Outlook> {
  const query = { where: `nat_code='${area}'`, outFields: "*", returnGeometry: "false", f: "json" };
  // Until the day's outlook is issued, today is still the second day of yesterday's.
  for (const layer of [0, 1]) {
    const outlook = readOutlook(await get(name, `${baseUrl}/${layer}/query`, query), area, day);
    if (outlook) return outlook;
  }
  throw new Error(`${name} has nothing for ${area} today`);
}
