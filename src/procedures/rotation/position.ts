import type { Turn, TurnState } from "./tables.ts";

/** One agency's turn on one lap of a list. */
export type Slot = Pick<Turn, "unitId" | "lap" | "place">;
type PastTurn = Slot & Pick<Turn, "state">;

/** The agency had its chance, whatever it did with it. */
export const SPENT: readonly TurnState[] = ["accepted", "completed", "declined", "silent", "dropped"];

/**
 * Each agency's next turn, soonest first. The list resumes after the furthest turn that has been spent, so the
 * sequence in which overlapping orders are answered does not matter. An agency that holds an order is using its
 * turn, and waits for the next lap; if that order is withdrawn, it has the turn back until the list comes round.
 */
export function lineUp(list: readonly string[], turns: readonly PastTurn[]): Slot[] {
  const furthest = turns
    .filter(({ state }) => SPENT.includes(state))
    .map(({ unitId, lap, place }) => ({
      lap,
      // Whoever followed an agency that has left the list has moved up into its place.
      place: list.includes(unitId) ? list.indexOf(unitId) : place - 1,
    }))
    .sort(bySlot)
    .at(-1) ?? { lap: 0, place: -1 };

  return list
    .map((unitId, place) => {
      const own = turns.filter((turn) => turn.unitId === unitId);
      const comingRound = place > furthest.place ? furthest.lap : furthest.lap + 1;
      const givenBack = own.some(({ state, lap }) => state === "withdrawn" && lap === comingRound - 1);
      const taken = own.filter(({ state }) => state !== "passed" && state !== "withdrawn");
      const lap = Math.max(givenBack ? comingRound - 1 : comingRound, ...taken.map((turn) => turn.lap + 1));
      return { unitId, lap, place };
    })
    .sort(bySlot);
}

function bySlot(a: Omit<Slot, "unitId">, b: Omit<Slot, "unitId">): number {
  return a.lap - b.lap || a.place - b.place;
}
