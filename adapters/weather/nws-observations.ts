import { z } from "zod";
import type { Observation, ObservationSource } from "../../src/procedures/modes/weather.ts";
import { type GetJson, unreadable } from "./http.ts";
import { FAHRENHEIT, MPH, measure, PERCENT, readInstant } from "./units.ts";

const name = "NWS";
/** Quality control has rejected the value, or a person has. */
const REJECTED = /^(qc:)?[XB]$/;
/** Two hours of a station that reports every five minutes. */
const RECENT_REPORTS = 24;

const quantity = z
  .object({ value: z.unknown(), unitCode: z.string(), qualityControl: z.string().nullish() })
  .optional()
  .catch(undefined);
const feature = z.object({
  properties: z.object({
    timestamp: z.unknown().optional(),
    temperature: quantity,
    windSpeed: quantity,
    windGust: quantity,
    relativeHumidity: quantity,
  }),
});
const answer = z.union([
  z.object({ features: z.array(z.unknown()) }).transform(({ features }) => features),
  feature.transform((one) => [one]),
]);

/** Reads a list of observations, or a single one. One with no time is left out. */
export function readObservations(json: unknown): Observation[] {
  const features = answer.safeParse(json).data;
  if (!features) throw unreadable(name);
  return features.flatMap((entry) => {
    const properties = feature.safeParse(entry).data?.properties;
    const at = readInstant(properties?.timestamp);
    if (!properties || !at) return [];
    const read = (scale: typeof MPH, given: z.output<typeof quantity>): number | null =>
      REJECTED.test(given?.qualityControl ?? "") ? null : measure(scale, given?.value, given?.unitCode);
    return {
      at,
      temperature: read(FAHRENHEIT, properties.temperature),
      wind: read(MPH, properties.windSpeed),
      gust: read(MPH, properties.windGust),
      humidity: read(PERCENT, properties.relativeHumidity),
    };
  });
}

export function nwsObservations(get: GetJson, baseUrl: string): ObservationSource {
  const ask = (station: string, path: string, query?: Record<string, string>): Promise<Observation[]> =>
    get(name, `${baseUrl}/stations/${station}/${path}`, query).then(readObservations);
  return {
    name,
    async recent(station) {
      // `latest` can be hours behind the list, or absent for a station that is reporting.
      const answers = await Promise.allSettled([
        ask(station, "observations", { limit: String(RECENT_REPORTS) }),
        ask(station, "observations/latest"),
      ]);
      const found = answers.flatMap((each) => (each.status === "fulfilled" ? each.value : []));
      if (found.length > 0) return found;
      throw answers[0].status === "rejected" ? answers[0].reason : new Error(`${name} has no reading`);
    },
    history: (station, from) =>
      ask(station, "observations", { start: new Date(from).toISOString().replace(/\.\d+/, "") }),
  };
}
