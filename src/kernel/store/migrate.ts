import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { sql } from "kysely";
import { MINUTE } from "../clock.ts";
import { messageOf, SetupError } from "../errors.ts";
import { shipped } from "../package-root.ts";
import { type Database, openDatabase } from "./database.ts";
import { isDiskFull, isOutage, isReadOnly } from "./outages.ts";

const FOLDER = shipped("src", "migrations");

/** Brings the database up to date, wholly or not at all. */
export function migrate(url: string): Promise<void> {
  return withSchemaLock(url, (db) => applyMigrations(db, knownMigrations()));
}

/** One transaction that may take its time. Processes that start together take turns, so each migration runs once. */
export async function withSchemaLock<T>(url: string, work: (db: Database) => Promise<T>): Promise<T> {
  const db = openDatabase(url, { patienceMs: 10 * MINUTE });
  try {
    return await db.transaction().execute(async (trx) => {
      await sql`select pg_advisory_xact_lock(hashtext('toneout.migrate'))`.execute(trx);
      return work(trx);
    });
  } catch (error) {
    throw asSetupError(error);
  } finally {
    await db.destroy();
  }
}

export function knownMigrations(): string[] {
  return readdirSync(FOLDER)
    .map((file) => basename(file, ".sql"))
    .sort();
}

export async function appliedMigrations(db: Database): Promise<string[]> {
  const { rows } = await sql<{
    found: boolean;
  }>`select to_regclass('toneout_migrations') is not null as found`.execute(db);
  if (!rows[0]?.found) return [];
  return (await db.selectFrom("toneoutMigrations").select("name").orderBy("name").execute()).map(
    ({ name }) => name,
  );
}

/** Runs those of `wanted` that have not been run. It is not Kysely's migrator, so that a restore can share its transaction. */
export async function applyMigrations(db: Database, wanted: readonly string[]): Promise<void> {
  const applied = await appliedMigrations(db);
  refuseNewer("The database", applied);
  if (applied.length === 0)
    await sql`create table if not exists toneout_migrations (name text primary key)`.execute(db);
  for (const name of wanted.filter((migration) => !applied.includes(migration))) {
    await sql.raw(sourceOf(name)).execute(db);
    await db.insertInto("toneoutMigrations").values({ name }).execute();
  }
}

/** The tables or sequences that these migrations leave. The database may be shared, so its catalog cannot say. */
export function madeBy(migrations: readonly string[], kind: "table" | "sequence"): string[] {
  const named = (verb: string): string[] =>
    migrations.flatMap((name) => sourceOf(name).match(new RegExp(`(?<=^${verb} ${kind} )\\w+`, "gm")) ?? []);
  const dropped = named("drop");
  return named("create").filter((name) => !dropped.includes(name));
}

function sourceOf(migration: string): string {
  return readFileSync(join(FOLDER, `${migration}.sql`), "utf8");
}

export function refuseNewer(what: string, migrations: readonly string[]): void {
  const known = knownMigrations();
  if (migrations.every((name) => known.includes(name))) return;
  throw new SetupError([
    `${what} was written by a newer Toneout. Nothing was changed. Upgrade Toneout, and try again.`,
  ]);
}

export function asSetupError(error: unknown): SetupError {
  if (error instanceof SetupError) return error;
  return new SetupError([
    isOutage(error) && !isReadOnly(error) && !isDiskFull(error)
      ? `The database cannot be reached (${messageOf(error)}). Check DATABASE_URL, and that the server is running.`
      : `The database refused (${messageOf(error)}). Nothing was changed.`,
  ]);
}
