import { MINUTE } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { clearDeadline, type Deadline, setDeadline } from "../../kernel/queue/deadlines.ts";
import type { SentPage } from "../../paging/pages.ts";
import { announce } from "./announce.ts";
import type { WeatherZone } from "./config.ts";
import { type Findings, fetchFindings } from "./findings.ts";
import { withAlerts, withConditions, withWarningsReinstated } from "./learning.ts";
import { tellAlertNews, tellGaps, tellIfCriteriaMet } from "./news.ts";
import { propose, withdraw } from "./proposals.ts";
import { handInForce, hasEnded, rule, turningPoints } from "./rule.ts";
import { readState, storeState, type ZoneState } from "./state.ts";
import { describeEvidence } from "./wording.ts";
import { dayOf, forZone, zoneById } from "./zones.ts";

/** Readings are fetched this long before an end, so that the mode then falls on time and to the right level. */
const LOOK_AHEAD_MS = MINUTE;

export interface Evaluation {
  readonly state: ZoneState;
  /** The page, if the mode changed. */
  readonly sent?: SentPage;
}

/** Stores what is now known of a zone and acts on it. Every change of mode goes through here. */
export async function applyRule(
  op: Operation,
  zone: WeatherZone,
  known: ZoneState,
  { confirmed = false } = {},
): Promise<Evaluation> {
  const now = op.now.getTime();
  let state: ZoneState = {
    ...known,
    hand: handInForce(known, now),
    alerts: known.alerts.filter((alert) => !hasEnded(alert, now)),
    proposed: undefined,
  };
  let sent: SentPage | undefined;
  const { mode } = rule(state, now);

  if (mode === state.mode) {
    if (known.proposed) await withdraw(op, zone, state, known.proposed);
  } else if (confirmed || !op.center.config.dispatchModes.confirmChanges) {
    sent = await announce(op, zone, state, mode);
    state = { ...state, mode, since: now };
  } else {
    if (mode !== known.proposed) await propose(op, zone, state, mode);
    state = { ...state, proposed: mode };
  }

  await storeState(op, zone.id, state);
  const { onsets, ends } = turningPoints(state, now);
  await setEarliest(op, turningPoint, zone, [...onsets, ...ends]);
  await setEarliest(
    op,
    lookAhead,
    zone,
    ends.map((at) => at - LOOK_AHEAD_MS).filter((at) => at > now),
  );
  return { state, sent };
}

/** `answered` says that whoever asked is getting the evidence, so that dispatch need not be told of its gaps. */
export async function evaluate(
  op: Operation,
  zone: WeatherZone,
  findings: Findings,
  { answered = false } = {},
): Promise<Evaluation> {
  const before = await readState(op, zone.id);
  const alerted = withWarningsReinstated(withAlerts(before, findings.alerts));
  const known = withConditions(alerted, findings.conditions, dayOf(op), op.center.config.dispatchModes);
  const evaluation = await judge(
    op,
    zone,
    before,
    known.alertsFailure ? { ...known, alertsFailureToldAt: op.now.getTime() } : known,
  );
  // A checklist or a request to confirm lists the gaps itself.
  const listed = evaluation.sent || (evaluation.state.proposed && evaluation.state.proposed !== before.proposed);
  if (!answered && !listed) await tellGaps(op, zone, evaluation.state);
  return evaluation;
}

/** Acts on new conditions, whether fetched or typed. */
export async function judge(
  op: Operation,
  zone: WeatherZone,
  before: ZoneState,
  known: ZoneState,
): Promise<Evaluation> {
  await log(op, "weather.evaluated", [`${zone.name}:`, ...describeEvidence(op, known)].join(" "), zone.id);
  const evaluation = await applyRule(op, zone, known);
  await tellAlertNews(op, zone, before, known);
  await tellIfCriteriaMet(op, zone, before, known);
  return evaluation;
}

export const zoneEvaluation = forZone("mode.evaluate", fetchFindings, (op, zone, found) =>
  evaluate(op, zone, found),
);

export const lookAhead: Deadline = {
  kind: "mode.look-ahead",
  keepsItsDate: true,
  fire: (op, zoneId) => setDeadline(op, zoneEvaluation, zoneId, op.now),
};

/** A warning begins or ends, or a mode set by hand runs out. It asks no service, so none can delay it. */
export const turningPoint: Deadline = {
  kind: "mode.turn",
  keepsItsDate: true,
  async fire(op, zoneId) {
    const zone = zoneById(op.center, zoneId);
    if (zone) await applyRule(op, zone, await readState(op, zoneId));
  },
};

function setEarliest(op: Operation, deadline: Deadline, zone: WeatherZone, moments: number[]): Promise<void> {
  return moments.length > 0
    ? setDeadline(op, deadline, zone.id, new Date(Math.min(...moments)))
    : clearDeadline(op, deadline, zone.id);
}
