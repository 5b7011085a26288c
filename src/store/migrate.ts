import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { type Migration, Migrator, sql } from "kysely";
import { SetupError } from "../center/setup-error.ts";
import { shipped } from "../package-root.ts";
import { messageOf } from "../text/plain.ts";
import { MINUTE } from "../text/time.ts";
import { isOutage, openDatabase } from "./database.ts";

const FOLDER = shipped("src", "store", "migrations");

/** Brings the database up to date. Processes that start together take turns, so each migration runs once. */
export async function migrate(url: string): Promise<void> {
  const db = openDatabase(url, 10 * MINUTE);
  try {
    await db.connection().execute(async (connection) => {
      // The migrator's own lock does not cover the creation of its own tables.
      await sql`select pg_advisory_lock(hashtext('toneout.migrate'))`.execute(connection);
      const migrator = new Migrator({
        db: connection.withoutPlugins(),
        provider: { getMigrations: async () => readMigrations() },
        allowUnorderedMigrations: true,
      });
      const { error } = await migrator.migrateToLatest();
      if (error) throw error;
    });
  } catch (error) {
    throw new SetupError([explain(error)]);
  } finally {
    await db.destroy();
  }
}

function readMigrations(): Record<string, Migration> {
  return Object.fromEntries(
    readdirSync(FOLDER).map((file): [string, Migration] => [
      basename(file, ".sql"),
      { up: async (db) => void (await sql.raw(readFileSync(join(FOLDER, file), "utf8")).execute(db)) },
    ]),
  );
}

function explain(error: unknown): string {
  const cause = messageOf(error);
  if (/previously executed migration/.test(cause)) {
    return "The database was written by a newer Toneout, and has been left untouched. Upgrade Toneout.";
  }
  return isOutage(error)
    ? `The database cannot be reached (${cause}). Check DATABASE_URL, and that the server is running.`
    : `The database could not be prepared (${cause}).`;
}
