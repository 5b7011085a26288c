import type { ResourceState } from "../resources/state.ts";
import { couldGo } from "./fit.ts";
import type { Slot } from "./position.ts";
import type { Obstacle, Order, Turn } from "./tables.ts";

/** All that decides where an order goes next. */
export interface Situation {
  readonly order: Order;
  /** Its own turns so far, oldest first. */
  readonly earlier: readonly Turn[];
  readonly line: readonly Slot[];
  readonly resources: readonly ResourceState[];
  /** The turns, of any order, that keep a resource. */
  readonly bookings: readonly Turn[];
  barOn(unitId: string): "suspended" | "removed" | undefined;
  needsBackfill(unitId: string): boolean;
}

export type NextMove =
  | { readonly kind: "offer" | "hold"; readonly slot: Slot; readonly resourceId: string }
  /** All that could still fill it is on offer for other orders, and may yet come free. */
  | { readonly kind: "wait" }
  | { readonly kind: "utf"; readonly fillableWithBackfill: boolean };

export interface Step {
  readonly passed: readonly (Slot & { readonly obstacle: Obstacle })[];
  readonly move: NextMove;
}

type Prospect = { readonly obstacle: Obstacle } | { readonly resourceId: string };

/** Takes an order down the line, to the first agency that could fill it and has not had the chance. */
export function nextStep(situation: Situation): Step {
  const { order, earlier, line } = situation;
  const passed: (Slot & { obstacle: Obstacle })[] = [];
  let waiting = false;

  for (const slot of candidates(situation)) {
    const prospect = prospectOf(situation, slot.unitId);
    if ("resourceId" in prospect) {
      const mustAsk = order.backfill === "unstated" && situation.needsBackfill(slot.unitId);
      return { passed, move: { kind: mustAsk ? "hold" : "offer", slot, ...prospect } };
    }
    waiting ||= prospect.obstacle === "on-offer";
    if (lastTurn(earlier, slot.unitId)?.obstacle !== prospect.obstacle) passed.push({ ...slot, ...prospect });
  }
  if (waiting) return { passed, move: { kind: "wait" } };

  const withBackfill: Situation = { ...situation, order: { ...order, backfill: "authorized" } };
  const fillableWithBackfill = line.some(
    ({ unitId }) =>
      lastTurn([...earlier, ...passed], unitId)?.obstacle === "backfill" &&
      "resourceId" in prospectOf(withBackfill, unitId),
  );
  return { passed, move: { kind: "utf", fillableWithBackfill } };
}

/** First those who lost their turn only for want of backfill, now that there is some; then the line. */
function candidates({ order, earlier, line }: Situation): Slot[] {
  const returning = earlier.filter(
    (turn) =>
      order.backfill === "authorized" &&
      turn.obstacle === "backfill" &&
      turn === lastTurn(earlier, turn.unitId) &&
      line.some(({ unitId }) => unitId === turn.unitId),
  );
  const untried = line.filter(({ unitId }) => {
    const last = lastTurn(earlier, unitId);
    return !last || last.obstacle === "on-offer";
  });
  return [...returning.map(({ unitId, lap, place }) => ({ unitId, lap, place })), ...untried];
}

function prospectOf({ order, resources, bookings, barOn, needsBackfill }: Situation, unitId: string): Prospect {
  const bar = barOn(unitId);
  if (bar) return { obstacle: bar };

  const bookingOf = ({ id }: ResourceState): Turn | undefined =>
    bookings.find(({ resourceId }) => resourceId === id);
  const ready = resources.filter(
    (resource) => resource.unit === unitId && couldGo(resource, order) && bookingOf(resource)?.state !== "accepted",
  );
  if (ready.length === 0) return { obstacle: "no-resource" };

  const noBackfill = order.backfill === "not-authorized" || (order.backfill === "unstated" && order.backfillAsked);
  if (noBackfill && needsBackfill(unitId)) return { obstacle: "backfill" };

  const free = ready.find((resource) => !bookingOf(resource));
  return free ? { resourceId: free.id } : { obstacle: "on-offer" };
}

function lastTurn<T extends Slot>(turns: readonly T[], unitId: string): T | undefined {
  return turns.findLast((turn) => turn.unitId === unitId);
}
