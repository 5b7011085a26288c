import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import { SECOND } from "../../../kernel/clock.ts";
import type { Operator } from "../../../kernel/operations/operation.ts";
import type { Beat } from "../../console/beat.ts";

const LOOK_EVERY_MS = SECOND / 2;
const VERSION = sql<{ version: string }>`select md5(pg_current_snapshot()::text) as version`;

/**
 * Tells open consoles, twice a second, whether there is anything new. They then fetch what they show, so no data
 * passes here and paging pays nothing for being watched.
 *
 * Each beat is asked for anew. A stream would hold one of the six connections that a browser allows a site over
 * HTTP/1.1, and with six tabs open no report could be sent from any of them.
 */
export class Live {
  readonly #operator: Operator;
  #next: Promise<Beat> | undefined;
  #version: string | undefined;
  /** The readings begun since the last beat. */
  readonly #readings = new Map<string, Promise<string>>();

  constructor(operator: Operator) {
    this.#operator = operator;
  }

  /** All who wait share one look at the database. */
  nextBeat(): Promise<Beat> {
    this.#next ??= this.#look().finally(() => {
      this.#next = undefined;
    });
    return this.#next;
  }

  /** Consoles that have heard the same beat want the same thing, so it is read once for them all. */
  share(key: string, heard: string, read: () => Promise<string>): Promise<string> {
    if (heard !== this.#version) return read();
    const reading = this.#readings.get(key) ?? read();
    this.#readings.set(key, reading);
    return reading;
  }

  async #look(): Promise<Beat> {
    await sleep(LOOK_EVERY_MS);
    const { self, clock } = this.#operator;
    const { rows } = await this.#operator.inspectUnhurried(self, ({ db }) => VERSION.execute(db));
    this.#version = rows[0]?.version ?? "";
    this.#readings.clear();
    return { version: this.#version, now: clock.now().getTime() };
  }
}
