import type { ModeRules } from "./config.ts";
import { hasEnded, isFresh, isHigh } from "./rule.ts";
import type { Conditions, ZoneState } from "./state.ts";
import type { Alert, AlertList, Instant } from "./weather.ts";

// How new data changes what is known of a zone. Data that was asked for before what is known is dropped.

export type AlertsFound = { readonly at: Instant } & (AlertList | { readonly failure: string });

export function withAlerts(state: ZoneState, found: AlertsFound): ZoneState {
  if (found.at < (state.alertsAt ?? 0)) return state;
  const { alerts, complete } = "failure" in found ? { alerts: [], complete: false } : found;
  const kept = complete ? [] : state.alerts.filter((known) => !alerts.some(({ id }) => id === known.id));
  const doubt = "failure" in found ? found.failure : "NWS sent an alert that could not be read";
  return {
    ...state,
    alerts: [...alerts, ...kept].filter((alert) => !hasEnded(alert, found.at)).sort((a, b) => a.onset - b.onset),
    alertsAt: "failure" in found ? state.alertsAt : found.at,
    alertsFailure: complete ? undefined : doubt,
  };
}

/** What is missing is made up from what a dispatcher has typed, while that is fresh. */
export function withConditions(state: ZoneState, found: Conditions, today: string, rules: ModeRules): ZoneState {
  const last = state.conditions;
  if (last && found.at < last.at) return state;
  const conditions = {
    ...found,
    ...stillGood(state.typed, found.at, today, rules),
    ...stillGood(found, found.at, today, rules),
  };
  const high = isHigh(conditions, rules);
  const hand =
    state.hand && high ? { ...state.hand, overrules: { ...state.hand.overrules, high: false } } : state.hand;
  return { ...state, conditions, high: high ?? state.high, hand };
}

/** What a dispatcher types is judged at once, beside whatever else is still good. */
export function withTyped(
  state: ZoneState,
  typed: NonNullable<ZoneState["typed"]>,
  now: Instant,
  today: string,
  rules: ModeRules,
): ZoneState {
  const { conditions: last } = state;
  const good = stillGood(last, now, today, rules);
  const found: Conditions = {
    ...good,
    ...typed,
    at: now,
    gustyMs: good.reading && !typed.reading ? (last?.gustyMs ?? 0) : 0,
    passedOver: last?.passedOver ?? [],
    potentialFailure: last?.potentialFailure,
  };
  return withConditions({ ...state, typed: { ...state.typed, ...typed } }, found, today, rules);
}

/** An evaluation that finds a warning still out counts it again, whatever was set by hand. */
export function withWarningsReinstated(state: ZoneState): ZoneState {
  const { hand, alertsFailure } = state;
  return hand && !alertsFailure
    ? { ...state, hand: { ...hand, overrules: { ...hand.overrules, warnings: [] } } }
    : state;
}

/** The watches and later warnings that are new or have moved, and those that are called off. */
export function alertNews(
  before: readonly Alert[],
  after: readonly Alert[],
  now: Instant,
): { issued: Alert[]; withdrawn: Alert[] } {
  const isAhead = (alert: Alert): boolean => !hasEnded(alert, now) && (alert.kind === "watch" || alert.onset > now);
  // Once an alert has begun, every update of it gives the time of the update as its onset.
  const isSame = (a: Alert, b: Alert): boolean =>
    a.id === b.id && a.ends === b.ends && (a.onset === b.onset || a.onset <= now);
  const isUpgrade = (watch: Alert, other: Alert): boolean =>
    watch.kind === "watch" &&
    other.kind === "warning" &&
    !hasEnded(other, watch.onset) &&
    !hasEnded(watch, other.onset);
  return {
    issued: after.filter((alert) => isAhead(alert) && !before.some((known) => isSame(alert, known))),
    withdrawn: before.filter(
      (known) => isAhead(known) && !after.some((alert) => alert.id === known.id || isUpgrade(known, alert)),
    ),
  };
}

function stillGood(
  known: ZoneState["typed"],
  now: Instant,
  today: string,
  rules: ModeRules,
): ZoneState["typed"] & object {
  return {
    ...(known?.reading && isFresh(known.reading, now, rules) && { reading: known.reading }),
    ...(known?.potential?.day === today && { potential: known.potential }),
  };
}
