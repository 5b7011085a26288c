import { AGENCIES } from "../center.ts";
import { isCommitted } from "../rig/view.ts";
import type { Check } from "./index.ts";
import { Violation } from "./violation.ts";

const SPENDING = ["accepted", "declined", "silent"];

/** The list as it would be kept on paper. Turns are numbered on from 0, round and round it. */
class List {
  /** The turn after the furthest that has been spent. */
  #resumesAt = 0;
  /** The turn that each agency is using, and the last that it used. */
  readonly holding = new Map<string, number>();
  readonly #used = new Map<string, number>();

  /** The agencies in the order of their next turns. */
  get line(): { id: string; engine: string; turn: number }[] {
    return AGENCIES.map(({ id, engine }, place) => {
      let turn = place;
      while (turn < this.#resumesAt || turn <= (this.#used.get(id) ?? -1)) turn += AGENCIES.length;
      return { id, engine, turn };
    }).sort((a, b) => a.turn - b.turn);
  }

  offer(agency: string) {
    const { turn } = this.line.find(({ id }) => id === agency);
    this.holding.set(agency, turn);
    this.#used.set(agency, turn);
  }

  spend(agency: string) {
    this.#resumesAt = Math.max(this.#resumesAt, this.holding.get(agency) + 1);
    this.holding.delete(agency);
  }
}

/** Every offer goes to the first agency in line that could fill it, and no order is given up while one could. */
export const turns: Check = ({ view }, count) => {
  const list = new List();
  /** For each order: how much of its timeline has been read, and the agencies that it is past. */
  const followed = new Map<string, { read: number; past: Set<string> }>();

  const couldGo = (resource) =>
    resource.availability === "national" &&
    !isCommitted(resource) &&
    !["returning", "out-of-service"].includes(resource.status);

  /** `agency` is null for an order that is given up. */
  function judge(order, past: Set<string>, agency: string | null) {
    for (const { id, engine } of list.line) {
      if (past.has(id) || list.holding.has(id)) continue;
      // If the engine came free or was taken in the same step, either is right.
      const could = [view.boardBefore, view.board].map((board) => couldGo(board.get(engine)));
      if (id === agency && could.includes(true)) return count("offers in turn");
      if (!could.includes(false))
        throw new Violation(`${order.incident} went to ${agency ?? "nobody"} when it was the turn of ${id}`, [
          "OFFER",
          "Offered",
          "avail ",
          order.incident,
        ]);
      past.add(id);
    }
    if (agency)
      throw new Violation(`${order.incident} went to ${agency}, which could not take it`, [order.incident, agency]);
    count("orders that nobody could fill");
  }

  /** Within a step, what ends a turn comes first, and then the offers in the order of their codes. */
  function rank({ event, text }): number {
    return event === "offered" ? Number(/ as (\d+)/.exec(text)[1]) : event === "utf" ? Number.MAX_VALUE : 0;
  }

  return () => {
    const queues = [...view.orders].map(([id, order]) => {
      const state = followed.get(id) ?? { read: 0, past: new Set() };
      followed.set(id, { ...state, read: order.timeline.length });
      return { order, past: state.past, events: order.timeline.slice(state.read) };
    });
    for (;;) {
      const [next] = queues
        .filter(({ events }) => events.length > 0)
        .sort((a, b) => rank(a.events[0]) - rank(b.events[0]));
      if (!next) return;
      const { event, agency } = next.events.shift();
      if (event === "offered" || event === "utf") judge(next.order, next.past, agency);
      if (event === "offered") {
        list.offer(agency);
        next.past.add(agency);
      }
      if (SPENDING.includes(event)) list.spend(agency);
    }
  };
};
