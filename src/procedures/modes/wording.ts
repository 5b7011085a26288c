import { describeDuration, inZone, timeOfDay } from "../../kernel/clock.ts";
import { listed } from "../../kernel/wording/plain.ts";
import type { Mode } from "./config.ts";
import { highConditions, isHigh, redFlagCriterion, rule } from "./rule.ts";
import type { Potential, Reading, ZoneState } from "./state.ts";
import type { Alert, Instant } from "./weather.ts";
import { dayOf, type Moment } from "./zones.ts";

export const MODE_NAMES: Record<Mode, string> = { normal: "Normal", high: "High", "red-flag": "Red Flag" };

/** "14:30" today, and "Jul 16 14:30" on any other day. */
export function describeTime(moment: Moment, at: Instant): string {
  const { timeZone } = moment.center;
  const date = inZone(new Date(at), timeZone).toPlainDate();
  const day =
    date.toString() === dayOf(moment) ? "" : `${date.toLocaleString("en-US", { month: "short", day: "numeric" })} `;
  return day + timeOfDay(new Date(at), timeZone);
}

export function describeAlert(moment: Moment, { kind, onset, ends }: Alert): string {
  const from = onset > moment.now.getTime() ? ` from ${describeTime(moment, onset)}` : "";
  const until = ends === null ? "further notice" : describeTime(moment, ends);
  return `${kind === "warning" ? "Red Flag Warning" : "Fire Weather Watch"}${from} until ${until}`;
}

/** A few words on what the ruling rests on. */
export function describeWhy(moment: Moment, state: ZoneState): string {
  const ruling = rule(state, moment.now.getTime());
  if (ruling.by === "warning") return describeAlert(moment, ruling.warning);
  if (ruling.by === "hand") {
    const { by, until, reason } = ruling.hand;
    return `set by ${by} until ${describeTime(moment, until)}${reason && `: ${reason}`}`;
  }
  const { conditions } = state;
  if (!conditions) return "not evaluated yet";
  const { reading, potential } = conditions;
  if (isHigh(conditions, moment.center.config.dispatchModes) === undefined) {
    const lacking = [...(reading ? [] : ["readings"]), ...(potential ? [] : ["fire potential"])];
    return `no ${listed(lacking, "or")} at ${describeTime(moment, conditions.at)}`;
  }
  return [reading ? describeValues(reading) : "no readings", potential?.color ?? "no fire potential"].join(", ");
}

/** All that is known of a zone's weather, and what is not, a line each. */
export function describeEvidence(moment: Moment, state: ZoneState): string[] {
  const { conditions, alerts, alertsAt, alertsFailure } = state;
  const unmet = Object.entries(conditions ? highConditions(conditions, moment.center.config.dispatchModes) : {})
    .filter(([, holds]) => holds === false)
    .map(([name]) => name);
  return [
    alerts.map((alert) => `${describeAlert(moment, alert)}.`),
    alerts.length === 0 && alertsAt && !alertsFailure
      ? `No warning or watch at ${describeTime(moment, alertsAt)}.`
      : [],
    conditions?.reading ? describeReading(moment, conditions.reading) : [],
    conditions?.reading && conditions.passedOver.length > 0
      ? `Passed over ${conditions.passedOver.join("; ")}.`
      : [],
    conditions?.potential ? describePotential(conditions.potential) : [],
    unmet.length > 0 ? `Short of High on ${listed(unmet)}.` : [],
    describeCriterion(moment, state) ?? [],
    describeGaps(state),
  ].flat();
}

/** What could not be had. */
export function describeGaps({ conditions, alertsFailure }: ZoneState): string[] {
  const gap = (what: string, why: string | undefined): string => `MISSING: ${what}${why ? ` (${why})` : ""}.`;
  return [
    alertsFailure ? gap("warnings", alertsFailure) : [],
    conditions && !conditions.reading ? gap("readings", conditions.passedOver.join("; ")) : [],
    conditions && !conditions.potential ? gap("fire potential", conditions.potentialFailure) : [],
  ].flat();
}

export function describeCriterion({ center }: Moment, { conditions }: ZoneState): string | undefined {
  const rules = center.config.dispatchModes;
  const { humidityAtMost, windAtLeast, gustsOver, gustsFor } = rules.redFlagCriteria;
  const criterion = redFlagCriterion(conditions, rules);
  const how =
    criterion === "gusts"
      ? `gusts over ${gustsOver} mph for ${describeDuration(gustsFor)}`
      : `humidity ${humidityAtMost}% or less with wind of ${windAtLeast} mph or more`;
  return criterion && `Red-flag criteria are met: ${how}.`;
}

export function describeReading(moment: Moment, reading: Reading): string {
  const gusts = reading.gust ? `, gusts ${reading.gust} mph` : "";
  return `${describeValues(reading)}${gusts} (${reading.source}, ${describeTime(moment, reading.at)}).`;
}

function describeValues({ temperature, wind, humidity }: Reading): string {
  return `${temperature} F, wind ${wind} mph, RH ${humidity}%`;
}

function describePotential({ color, source, provisional }: Potential): string {
  return `Fire potential ${color} (${source}${provisional ? ", provisional" : ""}).`;
}
