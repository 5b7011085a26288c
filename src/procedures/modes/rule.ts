import { MODES, type Mode, type ModeRules } from "./config.ts";
import type { Conditions, HandSetting, Reading, ZoneState } from "./state.ts";
import type { Alert, Instant, Observation } from "./weather.ts";

export function isAbove(mode: Mode, other: Mode): boolean {
  return MODES.indexOf(mode) > MODES.indexOf(other);
}

/** As a dispatcher would read it. A half that conversion has left at .4999999 still rounds up. */
export function whole(value: number): number {
  return Math.round(Number(value.toFixed(6))) || 0;
}

/** The observation in whole units, unless a value that the rule needs is missing. */
export function toReading(
  { at, temperature, wind, gust, humidity }: Observation,
  source: string,
): Reading | undefined {
  if (temperature === null || wind === null || humidity === null) return undefined;
  return {
    source,
    at,
    temperature: whole(temperature),
    wind: whole(wind),
    gust: gust === null ? null : whole(gust),
    humidity: whole(humidity),
  };
}

export function isFresh({ at }: { at: Instant }, now: Instant, rules: ModeRules): boolean {
  return now - at <= rules.readingsGoodFor;
}

/** Each condition for High: whether it holds, or undefined where there is nothing to tell by. */
export function highConditions(
  { reading, potential }: Conditions,
  { high }: ModeRules,
): Record<string, boolean | undefined> {
  return {
    temperature: reading && reading.temperature >= high.temperatureAtLeast,
    wind: reading && reading.wind > high.windOver,
    humidity: reading && reading.humidity <= high.humidityAtMost,
    "fire potential": potential && high.firePotential.includes(potential.color),
  };
}

/** One condition that is known to fail settles it. Otherwise it is undefined unless all four are known. */
export function isHigh(conditions: Conditions, rules: ModeRules): boolean | undefined {
  const each = Object.values(highConditions(conditions, rules));
  if (each.includes(false)) return false;
  return each.includes(undefined) ? undefined : true;
}

export function redFlagCriterion(
  conditions: Conditions | undefined,
  { redFlagCriteria: criteria }: ModeRules,
): "dry wind" | "gusts" | undefined {
  if (!conditions?.reading) return undefined;
  const { humidity, wind } = conditions.reading;
  if (humidity <= criteria.humidityAtMost && wind >= criteria.windAtLeast) return "dry wind";
  return conditions.gustyMs >= criteria.gustsFor ? "gusts" : undefined;
}

/**
 * How long gusts have been over the figure, up to `until`. A lull ends the run, and so does a long silence.
 * A report with wind and no gust may be a partial one, but two together are how an airport reports a lull.
 */
export function gustySpell(history: readonly Observation[], until: Instant, rules: ModeRules): number {
  let from = until;
  let gustless = 0;
  for (const { at, wind, gust } of history.toSorted((a, b) => b.at - a.at)) {
    const peak = gust ?? wind;
    if (peak === null || at > until) continue;
    if (!isFresh({ at }, from, rules)) break;
    if (whole(peak) > rules.redFlagCriteria.gustsOver) {
      from = at;
      gustless = 0;
    } else if (gust !== null || ++gustless > 1) break;
  }
  return until - from;
}

export function hasEnded({ ends }: Alert, now: Instant): boolean {
  return ends !== null && ends <= now;
}

export function warningsInForce(alerts: readonly Alert[], now: Instant): Alert[] {
  return alerts.filter((alert) => alert.kind === "warning" && alert.onset <= now && !hasEnded(alert, now));
}

export function handInForce({ hand }: ZoneState, now: Instant): HandSetting | undefined {
  return hand && hand.until > now ? hand : undefined;
}

/** The mode that what is known calls for, and what it rests on. */
type Ruling = { readonly mode: Mode } & (
  | { readonly by: "warning"; readonly warning: Alert }
  | { readonly by: "hand"; readonly hand: HandSetting }
  | { readonly by: "conditions" }
);

export function rule(state: ZoneState, now: Instant): Ruling {
  const hand = handInForce(state, now);
  const warning = warningsInForce(state.alerts, now).find(({ id }) => !hand?.overrules.warnings.includes(id));
  const byWeather: Ruling = warning
    ? { mode: "red-flag", by: "warning", warning }
    : { mode: state.high && !hand?.overrules.high ? "high" : "normal", by: "conditions" };
  return hand && !isAbove(byWeather.mode, hand.mode) ? { mode: hand.mode, by: "hand", hand } : byWeather;
}

/** The moments still to come at which the ruling may change with no new data. */
export function turningPoints(state: ZoneState, now: Instant): { onsets: Instant[]; ends: Instant[] } {
  const warnings = state.alerts.filter(({ kind }) => kind === "warning");
  const toCome = (moments: (Instant | null | undefined)[]): Instant[] =>
    moments.flatMap((at) => (at && at > now ? [at] : []));
  return {
    onsets: toCome(warnings.map(({ onset }) => onset)),
    ends: toCome([...warnings.map(({ ends }) => ends), state.hand?.until]),
  };
}
