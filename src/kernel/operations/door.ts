import { SECOND } from "../clock.ts";
import { isOutage } from "../store/outages.ts";

/** Who goes first, when several wait. */
const PRECEDENCE = ["people", "deadlines", "receipts", "strangers"] as const;
export type Precedence = (typeof PRECEDENCE)[number];

/** Whoever has waited this long when the database is found to be away is told so, and does not wait to find it out again. */
const SHARES_AN_OUTAGE_AFTER_MS = SECOND;

interface Turn {
  readonly since: number;
  take(): Promise<void>;
  refuse(error: unknown): void;
}

/**
 * The one queue in which a process's operations wait. Only its head waits on the database's lock, so a flood
 * cannot use up the connections, a fire can overtake it, and a frozen process is in the others' way only once.
 */
export class Door {
  readonly #lines: Turn[][] = PRECEDENCE.map(() => []);
  #isBusy = false;

  get isBusy(): boolean {
    return this.#isBusy;
  }

  pass<T>(precedence: Precedence, work: () => Promise<T>): Promise<T> {
    return new Promise((resolve, refuse) => {
      const take = async (): Promise<void> => resolve(await work());
      this.#lines[PRECEDENCE.indexOf(precedence)]?.push({ since: performance.now(), take, refuse });
      if (!this.#isBusy) void this.#admitAll();
    });
  }

  async #admitAll(): Promise<void> {
    this.#isBusy = true;
    for (let turn = this.#next(); turn; turn = this.#next()) {
      try {
        await turn.take();
      } catch (error) {
        turn.refuse(error);
        if (isOutage(error)) this.#refuseWaiting(error);
      }
    }
    this.#isBusy = false;
  }

  #next(): Turn | undefined {
    return this.#lines.find((line) => line.length > 0)?.shift();
  }

  #refuseWaiting(error: unknown): void {
    const before = performance.now() - SHARES_AN_OUTAGE_AFTER_MS;
    for (const line of this.#lines) {
      const waited = line.findLastIndex(({ since }) => since < before) + 1;
      for (const turn of line.splice(0, waited)) turn.refuse(error);
    }
  }
}
