import type { Socket } from "node:net";
import type { CompiledQuery } from "kysely";
import type pg from "pg";
import { isReadOnly } from "./outages.ts";

const names = new Map<string, string>();

/**
 * Marks a statement that a page waits for, so that each connection parses and plans it only once. Its text must not
 * vary with its values, and it must name its columns: one that gives `*` fails once a newer gateway has added another.
 */
export function prepared<Row>(query: CompiledQuery<Row>): CompiledQuery<Row> {
  if (!names.has(query.sql)) names.set(query.sql, `toneout_${names.size}`);
  return query;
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

  /** It does not wait for the answers to earlier statements, which the server still runs in order. */
  query(text: string, values: readonly unknown[] = []): Promise<pg.QueryResult> {
    const result = this.hold(text, values);
    this.flush();
    return result;
  }

  /** As `query`, but the statement leaves only with the next `query` or `flush`, in one packet. */
  hold(text: string, values: readonly unknown[] = []): Promise<pg.QueryResult> {
    if (!this.#socket.writableCorked) this.#socket.cork();
    return this.#client
      .query({ name: names.get(text), text, values: values.map(withoutNul) })
      .catch((error: unknown) => {
        // A connection can stay read-only after its database no longer is, or lead to a standby after a failover.
        this.#isSpent ||= isReadOnly(error);
        throw error;
      });
  }

  flush(): void {
    this.#socket.uncork();
  }

  get #socket(): Socket {
    return socketOf(this.#client);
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
