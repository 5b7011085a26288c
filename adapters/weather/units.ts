import type { Instant } from "../../src/procedures/modes/weather.ts";

interface Scale {
  /** By each name that a service has for a unit, in lower case. */
  readonly from: ReadonlyMap<string, (value: number) => number>;
  /** Outside this, a sensor is broken. */
  readonly range: readonly [number, number];
}

function scale(range: Scale["range"], ...units: [string[], (value: number) => number][]): Scale {
  return {
    range,
    from: new Map(units.flatMap(([names, convert]) => names.map((name) => [name, convert] as const))),
  };
}

const METERS_PER_MILE = 1609.344;

export const FAHRENHEIT = scale(
  [-80, 140],
  [["degc", "celsius"], (c) => c * 1.8 + 32],
  [["degf", "fahrenheit"], (f) => f],
);
export const MPH = scale(
  [0, 200],
  [["km_h-1", "km/h", "kph"], (kmh) => (kmh * 1000) / METERS_PER_MILE],
  [["m_s-1", "m/s"], (ms) => (ms * 3600) / METERS_PER_MILE],
  [["kt", "kn", "knots"], (knots) => (knots * 1852) / METERS_PER_MILE],
  [["mph", "miles/hour"], (mph) => mph],
);
export const PERCENT = scale([0, 100.5], [["percent", "%"], (percent) => percent]);

/** Null unless it is a believable number in a known unit. Nothing is guessed, and a blank is not zero. */
export function measure({ from, range }: Scale, value: unknown, unit: string | undefined): number | null {
  const number = typeof value === "string" && /^-?\d+(\.\d+)?$/.test(value) ? Number(value) : value;
  const convert = from.get(unit?.replace(/^\w+:/, "").toLowerCase() ?? "");
  if (typeof number !== "number" || !convert) return null;
  const converted = convert(number);
  return converted >= range[0] && converted <= range[1] ? converted : null;
}

/** An ISO time that states its offset, with or without a colon. */
export function readInstant(text: unknown): Instant | undefined {
  const stated = typeof text === "string" && /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:?\d\d)$/.test(text);
  return (stated && Date.parse(text.replace(/([+-]\d\d)(\d\d)$/, "$1:$2"))) || undefined;
}
