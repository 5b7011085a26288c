import { HOUR } from "../../../src/kernel/clock.ts";
import type { PotentialColor } from "../../../src/procedures/modes/config.ts";

// The weather services' answers, in their own shapes and metric units.

/** In F, mph and percent. */
export interface Sky {
  readonly temperature: number | null;
  readonly wind: number | null;
  readonly humidity: number | null;
  readonly gust?: number | null;
  /** How long ago the station last reported. */
  readonly lateByMs?: number;
}

export interface Issued {
  readonly kind: "warning" | "watch";
  readonly fireZone: string;
  readonly number: number;
  action: "NEW" | "EXT" | "CAN" | "UPG";
  onset: Date;
  ends: Date;
}

type Report = Sky & { readonly at: number };

const iso = (at: number | Date): string => new Date(at).toISOString();
const celsius = (f: number | null): number | null => (f === null ? null : (f - 32) / 1.8);
const scaled = (mph: number | null | undefined, by: number): number | null => (mph == null ? null : mph * by);

export function alertFeature({ kind, fireZone, number, action, onset, ends }: Issued, now: number): object {
  const times = [onset, ends].map((time) => `${iso(time).replace(/[-:]/g, "").slice(2, 13)}Z`).join("-");
  const event = `FW.${kind === "warning" ? "W" : "A"}.${String(number).padStart(4, "0")}`;
  return {
    properties: {
      event: kind === "warning" ? "Red Flag Warning" : "Fire Weather Watch",
      status: "Actual",
      messageType: "Alert",
      urgency: action === "CAN" || action === "UPG" ? "Past" : "Expected",
      sent: iso(now),
      onset: iso(onset),
      ends: iso(ends),
      expires: iso(onset.getTime() - HOUR),
      geocode: { UGC: [fireZone] },
      parameters: { VTEC: [`/O.${action}.KXXX.${event}.${times}/`] },
    },
  };
}

export function nwsFeature({ at, temperature, wind, gust, humidity }: Report): object {
  return {
    properties: {
      timestamp: iso(at),
      temperature: { unitCode: "wmoUnit:degC", value: celsius(temperature) },
      windSpeed: { unitCode: "wmoUnit:km_h-1", value: scaled(wind, 1.609344) },
      windGust: { unitCode: "wmoUnit:km_h-1", value: scaled(gust, 1.609344) },
      relativeHumidity: { unitCode: "wmoUnit:percent", value: humidity },
    },
  };
}

export function synopticResponse(station: string, reports: readonly Report[], latest: boolean): object {
  const times = reports.map(({ at }) => iso(at));
  const series = Object.entries({
    air_temp: reports.map(({ temperature }) => celsius(temperature)),
    wind_speed: reports.map(({ wind }) => scaled(wind, 0.44704)),
    wind_gust: reports.map(({ gust }) => scaled(gust, 0.44704)),
    relative_humidity: reports.map(({ humidity }) => humidity),
  });
  const observations = latest
    ? series.map(([name, [value]]) => [`${name}_value_1`, { value, date_time: times[0] }])
    : [["date_time", times], ...series.map(([name, values]) => [`${name}_set_1`, values])];
  return {
    SUMMARY: { RESPONSE_CODE: 1 },
    UNITS: { air_temp: "Celsius", wind_speed: "m/s", wind_gust: "m/s", relative_humidity: "%" },
    STATION: [{ STID: station, OBSERVATIONS: Object.fromEntries(observations) }],
  };
}

export function outlookRow(area: string, color: PotentialColor, date: number): object {
  const drynesscode = color === "green" ? 1 : color === "yellow" ? 2 : 3;
  const type = color === "orange" ? "CRITICAL" : color === "red" ? "IGNITION" : null;
  return { attributes: { nat_code: area, timestampdate: date, drynesscode, type, isvalid: 1 } };
}
