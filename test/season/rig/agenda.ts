import type { Clock } from "./clock.ts";

/** What people, the weather and the faults are going to do, soonest first. */
export class Agenda {
  readonly #clock: Clock;
  readonly #items: { at: number; act: () => unknown }[] = [];

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  at(at: number, act: () => unknown) {
    this.#items.splice(this.#items.findLastIndex((item) => item.at <= at) + 1, 0, { at, act });
  }

  after(ms: number, act: () => unknown) {
    this.at(this.#clock.at + ms, act);
  }

  get nextAt(): number {
    return this.#items[0]?.at ?? Number.POSITIVE_INFINITY;
  }

  takeDue() {
    return this.nextAt <= this.#clock.at ? this.#items.shift().act : undefined;
  }
}
