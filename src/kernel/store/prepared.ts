import type { PostgresPoolClient } from "kysely";
import type pg from "pg";
import { isReadOnly } from "./outages.ts";

/** Every connection keeps its own plan for each, so a statement whose text varies must not add them for ever. */
const MOST_PREPARED = 200;

/**
 * A plan that is kept from when a table was small would go on reading all of it as it grows. Before PostgreSQL 18
 * the first setting also inflates the cost of reading a table that has no index, which would set off the compiler.
 */
export const PLANNER_SETTINGS = "set enable_seqscan = off; set jit = off";

const names = new Map<string, string>();

/**
 * Has the server plan each insert and each claim once for a connection, which spares a page a tenth of its wait.
 * The rest are planned afresh: a kept plan can be wrong for a search's values, and one that gives `*` fails
 * once a newer gateway has added a column.
 */
export function preparing(client: pg.PoolClient): PostgresPoolClient {
  let isSpent = false;
  const query = (text: string, values: unknown[]): unknown =>
    client.query({ name: nameOf(text), text, values: values.map(withoutNul) }).catch((error: unknown) => {
      // A connection can stay read-only after its database no longer is, or lead to a standby after a failover.
      isSpent ||= isReadOnly(error);
      throw error;
    });
  return { query: query as PostgresPoolClient["query"], release: (discard) => client.release(discard || isSpent) };
}

/** PostgreSQL stores no NUL, and one can come in any provider's words. */
function withoutNul(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutNul);
  return typeof value === "string" && value.includes("\0") ? value.replaceAll("\0", "") : value;
}

function nameOf(text: string): string | undefined {
  if (!names.has(text) && names.size < MOST_PREPARED && isWorthKeeping(text))
    names.set(text, `toneout_${names.size}`);
  return names.get(text);
}

function isWorthKeeping(text: string): boolean {
  return /^\s*(?:insert|with lane)\b/.test(text) && !text.includes("returning *");
}
