import { describeDuration, MINUTE } from "../../kernel/clock.ts";
import { messageOf } from "../../kernel/errors.ts";
import type { PrefetchContext } from "../../kernel/operations/prefetch.ts";
import { listed } from "../../kernel/wording/plain.ts";
import type { WeatherZone } from "./config.ts";
import type { AlertsFound } from "./learning.ts";
import { gustySpell, isFresh, toReading } from "./rule.ts";
import type { Conditions, Reading } from "./state.ts";
import type { ObservationSource, WeatherService } from "./weather.ts";
import { dayOf } from "./zones.ts";

/** A station's clock may be a little ahead. Further than this, its time is nonsense. */
const CLOCK_SLACK_MS = 15 * MINUTE;

export interface Findings {
  readonly alerts: AlertsFound;
  readonly conditions: Conditions;
}

/** Asks every service at once. What cannot be had is part of the answer, with why. */
export async function fetchFindings(context: PrefetchContext, zone: WeatherZone): Promise<Findings> {
  const [alerts, observed, potential] = await Promise.all([
    fetchAlerts(context, zone),
    fetchReading(context, zone),
    fetchPotential(context, zone),
  ]);
  return { alerts, conditions: { at: context.now.getTime(), ...observed, ...potential } };
}

export function fetchAlerts(context: PrefetchContext, zone: WeatherZone): Promise<AlertsFound> {
  const at = context.now.getTime();
  return weatherOf(context)
    .alerts(zone.fireZone)
    .then(
      (list) => ({ at, ...list }),
      (error: unknown) => ({ at, failure: messageOf(error) }),
    );
}

function fetchPotential(
  context: PrefetchContext,
  { predictiveServiceArea: area }: WeatherZone,
): Promise<Pick<Conditions, "potential" | "potentialFailure">> {
  const day = dayOf(context);
  return weatherOf(context)
    .firePotential(area, day)
    .then(
      (outlook) => ({ potential: { ...outlook, source: area, day } }),
      (error: unknown) => ({ potentialFailure: messageOf(error) }),
    );
}

async function fetchReading(
  context: PrefetchContext,
  zone: WeatherZone,
): Promise<Pick<Conditions, "reading" | "gustyMs" | "passedOver">> {
  // All are asked together, so that four that hang cost one wait and not four.
  const attempts = zone.weatherStations.flatMap((station) =>
    weatherOf(context).sources.map((source) => ({
      station,
      source,
      fetching: readStation(context, source, station).catch((error: unknown) => `${station}: ${messageOf(error)}`),
    })),
  );
  const passedOver: string[] = [];
  for (const { station, source, fetching } of attempts) {
    const reading = await fetching;
    if (typeof reading !== "string")
      return { reading, passedOver, gustyMs: await measureGusts(context, source, station, reading) };
    passedOver.push(reading);
  }
  return { passedOver, gustyMs: 0 };
}

async function readStation(
  { center, now }: PrefetchContext,
  source: ObservationSource,
  station: string,
): Promise<Reading> {
  const newestFirst = (await source.recent(station)).toSorted((a, b) => b.at - a.at);
  const readings = newestFirst.map((observation): Reading | string => {
    const ageMs = now.getTime() - observation.at;
    if (ageMs < -CLOCK_SLACK_MS) return "a reading from the future";
    if (!isFresh(observation, now.getTime(), center.config.dispatchModes))
      return `a reading ${describeDuration(ageMs)} old`;
    const missing = (["temperature", "wind", "humidity"] as const).filter((name) => observation[name] === null);
    return toReading(observation, `${station} via ${source.name}`) ?? `no ${listed(missing, "or")}`;
  });
  const reading = readings.find((each) => typeof each !== "string");
  if (reading) return reading;
  throw new Error(`${source.name} has ${readings[0] ?? "no reading"}`);
}

async function measureGusts(
  { center }: PrefetchContext,
  source: ObservationSource,
  station: string,
  { at, gust }: Reading,
): Promise<number> {
  const rules = center.config.dispatchModes;
  const { gustsOver, gustsFor } = rules.redFlagCriteria;
  // One report without a gust settles nothing: it may be partial.
  if (gust !== null && gust <= gustsOver) return 0;
  const history = await source.history(station, at - gustsFor - rules.readingsGoodFor, at).catch(() => []);
  return gustySpell(history, at, rules);
}

function weatherOf({ services }: PrefetchContext): WeatherService {
  if (!services.weather) throw new Error("The weather adapter is not loaded");
  return services.weather;
}
