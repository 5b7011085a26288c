import type { Socket } from "node:net";
import pg from "pg";
import { isReadOnly } from "./outages.ts";

const names = new Map<string, string>();

/** From now on, each connection keeps the plan of the statement with this text. */
export function nameStatement(text: string): void {
  if (!names.has(text)) names.set(text, `toneout_${names.size}`);
}

export function socketOf(client: pg.PoolClient): Socket {
  return (client as pg.Client).connection.stream as Socket;
}

/** A connection from the pool, until it is released. */
export class Connection {
  readonly #client: pg.PoolClient;
  #isSpent = false;

  constructor(client: pg.PoolClient) {
    this.#client = client;
  }

  /**
   * It does not wait for the answers to earlier statements, which the server still runs in order. It leaves when there
   * is nothing else to do, in one packet with all that have been made by then.
   */
  query(text: string, values: readonly unknown[] = []): Promise<pg.QueryResult> {
    const socket = socketOf(this.#client);
    if (!socket.writableCorked) {
      socket.cork();
      queueMicrotask(() => process.nextTick(() => socket.uncork()));
    }
    return new Promise((resolve, reject) => {
      const query = new pg.Query(text, values.map(withoutNul), (error, result) => {
        // A connection can stay read-only after its database no longer is, or lead to a standby after a failover.
        this.#isSpent ||= isReadOnly(error);
        if (error) reject(error);
        else resolve(result);
      });
      // Given a name in any other way, pg copies it at a cost greater than that of the rest of the statement.
      this.#client.query(Object.assign(query, { name: names.get(text) }));
    });
  }

  release(discard = false): void {
    this.#client.release(discard || this.#isSpent);
  }
}

/** PostgreSQL stores no NUL, and one can come in any provider's words. */
function withoutNul(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutNul);
  return typeof value === "string" && value.includes("\0") ? value.replaceAll("\0", "") : value;
}
