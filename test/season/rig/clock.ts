import { SECOND } from "../../../src/kernel/clock.ts";

/** A Wednesday, 06:00 in Denver. */
export const START = Date.parse("2026-07-15T12:00:00Z");

/** Time for a retry, or for a notice to try its next channel. */
export const GRACE = 30 * SECOND;

export interface Moment {
  /** By the sun. People and providers live by it. */
  readonly at: number;
  /** By the server's clock, which a fault may have moved. */
  readonly serverAt: number;
  /** How much of the season so far Toneout could have sent a text in. Lateness is measured in this. */
  readonly working: number;
}

export class Clock {
  at = START;
  working = 0;
  /** How far ahead the server's clock is. */
  skew = 0;

  /** The server's. */
  now(): Date {
    return new Date(this.at + this.skew);
  }

  get moment(): Moment {
    return { at: this.at, serverAt: this.at + this.skew, working: this.working };
  }

  moveTo(at: number, couldText: boolean) {
    if (couldText) this.working += at - this.at;
    this.at = at;
  }

  /** Whether what was due `ms` after a moment has had every chance to happen. */
  isPast(since: Moment, ms = 0): boolean {
    return this.working > since.working + ms + GRACE;
  }
}
