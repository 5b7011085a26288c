import type { ServerResponse } from "node:http";
import { sql } from "kysely";
import type { Operator } from "../../operations/operation.ts";
import { every } from "../../queue/pump.ts";
import { SECOND } from "../../text/time.ts";

const LOOK_EVERY_MS = SECOND / 2;

/**
 * Tells open consoles, twice a second, the time and a version that changes whenever any process has written
 * anything. They then fetch what they show, so no data passes here and paging pays nothing for being watched.
 */
export class Live {
  readonly #operator: Operator;
  readonly #watchers = new Set<ServerResponse>();
  #looking: { stop(): Promise<void> } | undefined;

  constructor(operator: Operator) {
    this.#operator = operator;
  }

  add(watcher: ServerResponse): void {
    watcher.writeHead(200, {
      "content-type": "text/event-stream",
      "cache-control": "no-store",
      "x-accel-buffering": "no",
    });
    this.#watchers.add(watcher.once("close", () => this.#watchers.delete(watcher)));
    // While the database is away nothing is sent, and the console shows that silence as a lost connection.
    this.#looking ??= every(
      LOOK_EVERY_MS,
      () => this.#look(),
      () => {},
    );
  }

  async close(): Promise<void> {
    for (const watcher of this.#watchers) watcher.destroy();
    await this.#looking?.stop();
  }

  async #look(): Promise<void> {
    if (this.#watchers.size === 0) return;
    const { db, clock } = this.#operator;
    const { rows } = await sql<{ version: string }>`select md5(pg_current_snapshot()::text) as version`.execute(db);
    const event = `data: ${JSON.stringify({ version: rows[0]?.version, now: clock.now().getTime() })}\n\n`;
    for (const watcher of this.#watchers) if (!watcher.writableNeedDrain) watcher.write(event);
  }
}
