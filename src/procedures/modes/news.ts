import { HOUR } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { tellDispatch } from "../../paging/notices.ts";
import type { WeatherZone } from "./config.ts";
import { alertNews } from "./learning.ts";
import { untilOvertaken } from "./overtaking.ts";
import { redFlagCriterion, warningsInForce } from "./rule.ts";
import type { ZoneState } from "./state.ts";
import { describeAlert, describeCriterion, describeGaps, describeReading, MODE_NAMES } from "./wording.ts";

// What dispatchers are told that is not a change of mode.

/** Warnings are looked for every few minutes, and an outage is not news that often. */
const REPEAT_OUTAGE_AFTER_MS = 3 * HOUR;

export async function tellAlertNews(
  op: Operation,
  zone: WeatherZone,
  before: ZoneState,
  state: ZoneState,
): Promise<void> {
  const { issued, withdrawn } = alertNews(before.alerts, state.alerts, op.now.getTime());
  for (const alert of [...issued, ...withdrawn]) {
    const variables = {
      zone: zone.name,
      alert: describeAlert(op, alert),
      isWarning: alert.kind === "warning",
      withdrawn: withdrawn.includes(alert),
    };
    const title = `${zone.name}: ${variables.alert}${variables.withdrawn ? " is withdrawn" : ""}`;
    await log(op, "weather.alert", title, zone.id);
    await tellDispatch(op, { title, template: "weather-heads-up", variables });
  }
}

/** Once, when observations come to meet the criteria while no warning is in force. */
export async function tellIfCriteriaMet(
  op: Operation,
  zone: WeatherZone,
  before: ZoneState,
  state: ZoneState,
): Promise<void> {
  const unwarned = ({ conditions, alerts }: ZoneState): boolean =>
    redFlagCriterion(conditions, op.center.config.dispatchModes) !== undefined &&
    warningsInForce(alerts, op.now.getTime()).length === 0;
  if (!state.conditions?.reading || !unwarned(state) || unwarned(before)) return;
  const title = `${zone.name} meets red-flag criteria, with no warning`;
  await log(op, "weather.criteria", title, zone.id);
  await tellDispatch(op, {
    title,
    priority: "announcement",
    template: "red-flag-criteria",
    variables: {
      zone: zone.name,
      criterion: describeCriterion(op, state),
      reading: describeReading(op, state.conditions.reading),
    },
  });
}

export async function tellGaps(op: Operation, zone: WeatherZone, state: ZoneState): Promise<void> {
  const gaps = describeGaps(state);
  if (gaps.length === 0) return;
  const { conditions } = state;
  const notice = await tellDispatch(op, {
    title: `Weather data missing for ${zone.name}`,
    template: "weather-missing",
    variables: {
      zone: zone.name,
      zoneId: zone.id,
      mode: MODE_NAMES[state.mode],
      gaps,
      needsReadings: conditions !== undefined && !conditions.reading,
      needsPotential: conditions !== undefined && !conditions.potential,
    },
  });
  await untilOvertaken(op, zone.id, "mode", notice);
}

export function isOutageNews({ alertsFailure, alertsFailureToldAt = 0 }: ZoneState, now: Date): boolean {
  return alertsFailure !== undefined && now.getTime() - alertsFailureToldAt >= REPEAT_OUTAGE_AFTER_MS;
}
