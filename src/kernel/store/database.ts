import type { DatabaseConnection, PostgresPoolClient } from "kysely";
import {
  CamelCasePlugin,
  DummyDriver,
  Kysely,
  PostgresAdapter,
  PostgresDialect,
  PostgresIntrospector,
  PostgresQueryCompiler,
} from "kysely";
import pg from "pg";
import { SECOND } from "../clock.ts";
import { Connection, socketOf } from "./connection.ts";
import type { Tables } from "./tables.ts";

export type Database = Kysely<Tables>;

const CONNECT_TIMEOUT_MS = 2 * SECOND;
const SILENCE_TIMEOUT_MS = 5 * SECOND;

/** The server drops a frozen process's transaction this much before those who wait behind it would give up. */
const HEAD_START_MS = SECOND;

interface PoolOptions {
  readonly patienceMs?: number;
  readonly connections?: number;
}

export const CAMEL_CASE = new CamelCasePlugin({ maintainNestedObjectKeys: true });

export function openDatabase(url: string, options?: PoolOptions): Database {
  return databaseOn(openPool(url, options));
}

export function databaseOn(pool: pg.Pool): Database {
  const connect = async (): Promise<PostgresPoolClient> =>
    new Connection(await pool.connect()) as unknown as PostgresPoolClient;
  return new Kysely<Tables>({
    dialect: new PostgresDialect({ pool: { connect, end: () => pool.end() } }),
    plugins: [CAMEL_CASE],
  });
}

/** Connects lazily. A server that is down or silent for `patienceMs` gives an error, never a long wait. */
export function openPool(
  url: string,
  { patienceMs = SILENCE_TIMEOUT_MS, connections = 12 }: PoolOptions = {},
): pg.Pool {
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({
    connectionString: url,
    types,
    max: connections,
    min: Math.min(4, connections),
    keepAlive: true,
    pipeline: true,
    // No statement here is long enough to repay compiling it. What is in use fits in memory, where an index costs
    // little: a plan that was made while its table was small must not scan it once a large page has filled it.
    onConnect: (client) => client.query("set jit = off; set random_page_cost = 1.1"),
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    // A process that freezes in mid-operation must not hold up the others for long.
    idle_in_transaction_session_timeout: patienceMs - HEAD_START_MS,
  });

  // A lost connection fails the query that was using it, and that is where it is reported.
  pool.on("error", () => {});
  pool.on("connect", (client) => {
    client.on("error", () => {});
    // Dropping the socket also ends its transaction, which a query timeout would leave open.
    socketOf(client).on("timeout", () => socketOf(client).destroy());
  });
  pool.on("acquire", (client) => socketOf(client).setTimeout(patienceMs));
  pool.on("release", (_error, client) => socketOf(client).setTimeout(0));

  return pool;
}

/** Rows to insert, as many at a time as one statement's 65,535 values can hold. */
export function inChunks<T>(rows: readonly T[], size = 5000): T[][] {
  return Array.from({ length: Math.ceil(rows.length / size) }, (_, i) => rows.slice(i * size, (i + 1) * size));
}

/** Its statements are given to `executeQuery`, and to no pool. */
export function databaseOver(executeQuery: DatabaseConnection["executeQuery"]): Database {
  const driver = new DummyDriver();
  driver.acquireConnection = async () => ({
    executeQuery,
    streamQuery() {
      throw new Error("A transaction streams nothing");
    },
  });
  return new Kysely<Tables>({
    dialect: {
      createDriver: () => driver,
      createAdapter: () => new PostgresAdapter(),
      createQueryCompiler: () => new PostgresQueryCompiler(),
      createIntrospector: (db) => new PostgresIntrospector(db),
    },
    plugins: [CAMEL_CASE],
  });
}
