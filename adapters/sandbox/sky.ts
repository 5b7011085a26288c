import type { Center } from "../../src/center/center.ts";
import { after, type Clock, HOUR, readDuration, timeOfDay } from "../../src/kernel/clock.ts";
import { listed } from "../../src/kernel/wording/plain.ts";
import { readTypedWeather } from "../../src/procedures/modes/commands/reading.ts";
import type { WeatherZone } from "../../src/procedures/modes/config.ts";
import { takeZone } from "../../src/procedures/modes/zones.ts";
import { WEATHER_FAULTS, WEATHER_SERVICES, type WeatherStandIn } from "./stand-ins/weather.ts";

const PRESETS = new Map([
  ["hot", "96F 21mph 18% gusts 30 orange"],
  ["mild", "78F 6mph 52% yellow"],
]);
const WARNING_LASTS_MS = 4 * HOUR;

const HOW = `After sky, and perhaps a zone:
  hot | mild | 95F 20mph 12% gusts 40 orange
  warning | watch, then perhaps: in 1h, for 6h
  cancel
  ${WEATHER_FAULTS.join(" | ")}, then perhaps: ${listed(WEATHER_SERVICES, "or")} ("mend" undoes it)`;

/** Changes what the weather services say. Toneout learns of it only by asking them. */
export function changeSky(center: Center, weather: WeatherStandIn, clock: Clock, words: string): string {
  const { zone, rest } = takeZone(center, words.toLowerCase());
  const zones = zone ? [zone] : center.config.weatherZones;
  const where = listed(zones.map(({ name }) => name));
  const [first = "", second] = rest.split(/\s+/);

  const fault = WEATHER_FAULTS.find((known) => known === first);
  const services = WEATHER_SERVICES.filter((known) => !second || known === second);
  if (fault && services.length > 0) {
    weather.break(fault, services);
    return `Now ${fault}: ${listed(services)}.`;
  }
  if (first === "cancel") {
    for (const { fireZone } of zones) weather.cancel(fireZone);
    return `Every warning and watch for ${where} is cancelled. "wait 5m" lets Toneout notice.`;
  }
  if (first === "warning" || first === "watch") {
    const span = (word: string): number | undefined =>
      readDuration(new RegExp(`\\b${word} (\\w+)`).exec(rest)?.[1] ?? "");
    const onset = after(clock.now(), span("in") ?? 0);
    const ends = after(onset, span("for") ?? WARNING_LASTS_MS);
    for (const { fireZone } of zones) weather.issue(first, fireZone, onset, ends);
    const [from, to] = [onset, ends].map((time) => timeOfDay(time, center.timeZone));
    return `A ${first} is out for ${where}, from ${from} to ${to}. "wait 5m" lets Toneout notice.`;
  }
  const described = PRESETS.get(rest) ?? rest;
  return setConditions(weather, zones, described) ? `${where}: ${described}. "weather" has Toneout look now.` : HOW;
}

function setConditions(weather: WeatherStandIn, zones: readonly WeatherZone[], described: string): boolean {
  try {
    const { values, color } = readTypedWeather(described);
    for (const { weatherStations, predictiveServiceArea } of zones) {
      if (values) for (const station of weatherStations) weather.observe(station, values);
      if (color) weather.rate(predictiveServiceArea, color);
    }
    return true;
  } catch {
    return false;
  }
}
