import { z } from "zod";
import { MINUTE } from "../../src/kernel/clock.ts";
import type { Instant, Observation, ObservationSource } from "../../src/procedures/modes/weather.ts";
import { explained, type GetJson, unreadable } from "./http.ts";
import { FAHRENHEIT, MPH, measure, PERCENT, readInstant } from "./units.ts";

const name = "Synoptic";
const SCALES = { air_temp: FAHRENHEIT, wind_speed: MPH, wind_gust: MPH, relative_humidity: PERCENT };
type Variable = keyof typeof SCALES;

/** The last gust on record may be from yesterday's wind. */
const GUST_BELONGS_FOR_MS = 30 * MINUTE;

const answer = z.object({
  SUMMARY: z.object({ RESPONSE_CODE: z.coerce.number() }),
  UNITS: z.record(z.string(), z.string()).default({}),
  STATION: z
    .array(z.object({ STID: z.string(), OBSERVATIONS: z.record(z.string(), z.unknown()).default({}) }))
    .default([]),
});
const timedValue = z.object({ value: z.unknown(), date_time: z.string() });

interface StationData {
  readonly times: unknown;
  /** What each of a variable's sensors gave, whether measured or derived. */
  sensors(variable: Variable): unknown[];
  convert(variable: Variable, value: unknown): number | null;
}

function open(json: unknown, station: string): StationData {
  const body = answer.safeParse(json).data;
  if (!body) throw unreadable(name);
  const observations = body.STATION.find(({ STID }) => STID.toUpperCase() === station)?.OBSERVATIONS;
  const none = `${name} has no reading, or none for this token`;
  if (body.SUMMARY.RESPONSE_CODE !== 1) throw new Error(explained(none, json));
  if (!observations) throw new Error(none);
  return {
    times: observations.date_time,
    sensors: (variable) =>
      Object.keys(observations)
        .filter((key) => key.replace(/_(value|set)_\d+d?$/, "") === variable)
        .sort()
        .map((key) => observations[key]),
    convert: (variable, value) => measure(SCALES[variable], value, body.UNITS[variable]),
  };
}

/** Each variable has a time of its own, and the observation is as old as the oldest that the rule needs. */
export function readLatest(json: unknown, station: string): Observation {
  const { sensors, convert } = open(json, station);
  const newest = (variable: Variable): { at: Instant; value: number } | undefined =>
    sensors(variable)
      .flatMap((sensor) => {
        const given = timedValue.safeParse(sensor).data;
        const [at, value] = [readInstant(given?.date_time), convert(variable, given?.value)];
        return at && value !== null ? [{ at, value }] : [];
      })
      .sort((a, b) => b.at - a.at)[0];

  const [temperature, wind, humidity, gust] = [
    newest("air_temp"),
    newest("wind_speed"),
    newest("relative_humidity"),
    newest("wind_gust"),
  ];
  const at = Math.min(...[temperature, wind, humidity].flatMap((given) => given?.at ?? []));
  if (!Number.isFinite(at)) throw new Error(`${name} has no reading`);
  return {
    at,
    temperature: temperature?.value ?? null,
    wind: wind?.value ?? null,
    gust: gust && at - gust.at <= GUST_BELONGS_FOR_MS ? gust.value : null,
    humidity: humidity?.value ?? null,
  };
}

export function readTimeSeries(json: unknown, station: string): Observation[] {
  const { times, sensors, convert } = open(json, station);
  if (!Array.isArray(times)) throw unreadable(name);
  return times.flatMap((time, index) => {
    const read = (variable: Variable): number | null =>
      sensors(variable)
        .map((series) => convert(variable, Array.isArray(series) ? series[index] : null))
        .find((value) => value !== null) ?? null;
    const at = readInstant(time);
    return at
      ? {
          at,
          temperature: read("air_temp"),
          wind: read("wind_speed"),
          gust: read("wind_gust"),
          humidity: read("relative_humidity"),
        }
      : [];
  });
}

export function stationsUrl(baseUrl: string, path: string): string {
  return `${baseUrl.replace(/\/v2$/, "")}/v2/stations/${path}`;
}

export function synoptic(get: GetJson, baseUrl: string, token: string): ObservationSource {
  const ask = (path: string, stid: string, query = {}): Promise<unknown> =>
    get(name, stationsUrl(baseUrl, path), {
      token,
      stid,
      vars: Object.keys(SCALES).join(),
      ...query,
    });
  const stamp = (at: Instant): string => new Date(at).toISOString().replace(/\D/g, "").slice(0, 12);
  return {
    name,
    recent: async (station) => [readLatest(await ask("latest", station), station)],
    history: async (station, from, to) =>
      readTimeSeries(await ask("timeseries", station, { start: stamp(from), end: stamp(to) }), station),
  };
}
