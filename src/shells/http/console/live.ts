import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import { SECOND } from "../../../kernel/clock.ts";
import type { Operator } from "../../../kernel/operations/operation.ts";
import type { Beat } from "../../console/beat.ts";

const LOOK_EVERY_MS = SECOND / 2;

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

  async #look(): Promise<Beat> {
    await sleep(LOOK_EVERY_MS);
    const { db, clock } = this.#operator;
    const { rows } = await sql<{ version: string }>`select md5(pg_current_snapshot()::text) as version`.execute(db);
    return { version: rows[0]?.version ?? "", now: clock.now().getTime() };
  }
}
