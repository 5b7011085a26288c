import type { Center } from "../../center/center.ts";
import { replyAddress, sendReply } from "../../conversation/replies.ts";
import { CHANNELS } from "../../kernel/channels.ts";
import { nextTimeOfDay } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { type Deadline, setDeadline } from "../../kernel/queue/deadlines.ts";
import { tellDispatch } from "../../paging/notices.ts";
import type { WeatherZone } from "./config.ts";
import { applyRule, evaluate, zoneEvaluation } from "./evaluation.ts";
import { type Findings, fetchAlerts, fetchFindings } from "./findings.ts";
import { type AlertsFound, withAlerts } from "./learning.ts";
import { isOutageNews, tellAlertNews, tellGaps } from "./news.ts";
import { isAbove, rule } from "./rule.ts";
import { readState, storeState } from "./state.ts";
import { describeZone } from "./status.ts";
import { forZone } from "./zones.ts";

export const alertCheck = forZone("mode.check-alerts", fetchAlerts, takeAlerts);

export const scheduledEvaluations = forEachZone("mode.evaluations", zoneEvaluation, (center, since) =>
  center.config.dispatchModes.evaluateAt
    .map((time) => nextTimeOfDay(since, time, center.timeZone))
    .sort((a, b) => a.getTime() - b.getTime())
    .at(0),
);

// On the clock's own marks, so that restarts cannot keep putting it off.
export const scheduledAlertChecks = forEachZone("mode.alert-checks", alertCheck, (center, since) => {
  const ms = center.config.dispatchModes.checkWarningsEvery;
  return new Date((Math.floor(since.getTime() / ms) + 1) * ms);
});

/** Has a zone evaluated as soon as this operation ends, and the result sent to whoever is acting. */
export function requestEvaluation(op: Operation, zone: WeatherZone): Promise<void> {
  return setDeadline(op, requestedEvaluation, [zone.id, op.actor.id, op.actor.via].join(" "), op.now);
}

export const requestedEvaluation = forZone("mode.evaluate-on-request", fetchFindings, answerRequest);

async function answerRequest(
  op: Operation,
  zone: WeatherZone,
  findings: Findings,
  [askerId, via]: string[],
): Promise<void> {
  const { state, sent } = await evaluate(op, zone, findings, { answered: true });
  const text = describeZone(op, zone, state);
  const [asker, channel] = [op.center.person(askerId), CHANNELS.find((name) => name === via)];
  if (asker && channel) await sendReply(op, replyAddress(asker, channel), { ok: true, text });
  // Dispatch stands in for the API token, and after a change it has the checklist already.
  else if (!sent)
    await tellDispatch(op, {
      title: `Weather for ${zone.name}`,
      priority: "announcement",
      template: "reply",
      variables: { text },
    });
}

async function takeAlerts(op: Operation, zone: WeatherZone, found: AlertsFound): Promise<void> {
  const now = op.now.getTime();
  const before = await readState(op, zone.id);
  const learnt = withAlerts(before, found);
  const outage = isOutageNews(learnt, op.now);
  let state = outage ? { ...learnt, alertsFailureToldAt: now } : learnt;

  if (isAbove(rule(before, now).mode, rule(state, now).mode)) {
    // A warning is cancelled, and it takes fresh readings to say whether the zone falls to High or to Normal.
    await storeState(op, zone.id, state);
    await setDeadline(op, zoneEvaluation, zone.id, op.now);
  } else ({ state } = await applyRule(op, zone, state));
  await tellAlertNews(op, zone, before, state);
  if (outage) await tellGaps(op, zone, { ...state, conditions: undefined });
}

/** Each zone gets a deadline of its own, so that a slow station holds up no other zone. */
function forEachZone(
  kind: string,
  each: Deadline,
  next: (center: Center, since: Date) => Date | undefined,
): Deadline {
  return {
    kind,
    next: ({ center }, since) => (center.config.weatherZones.length > 0 ? next(center, since) : undefined),
    async fire(op) {
      for (const { id } of op.center.config.weatherZones) await setDeadline(op, each, id, op.now, "keep");
    },
  };
}
