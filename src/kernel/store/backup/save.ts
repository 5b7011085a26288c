import { createWriteStream, existsSync, renameSync, rmSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { sql } from "kysely";
import { MINUTE } from "../../clock.ts";
import { messageOf, SetupError } from "../../errors.ts";
import { type Database, openDatabase } from "../database.ts";
import { appliedMigrations, asSetupError, madeBy, refuseNewer } from "../migrate.ts";
import { FORMAT_VERSION, type Header, type Line } from "./format.ts";

const BATCH_ROWS = 1000;

/** Writes one consistent snapshot, without holding up a running gateway. Gives the number of rows. */
export async function saveBackup(url: string, file: string): Promise<number> {
  const db = openDatabase(url, { patienceMs: 10 * MINUTE });
  // Written aside and then renamed, so that a failure does not destroy last night's backup.
  const partial = `${file}.partial`;
  let rows = 0;
  try {
    await db
      .transaction()
      .setAccessMode("read only")
      .setIsolationLevel("repeatable read")
      .execute(async (trx) => {
        async function* text(): AsyncGenerator<string> {
          for await (const line of linesOf(trx)) {
            if ("end" in line) rows = line.rows;
            yield `${JSON.stringify(line)}\n`;
          }
        }
        await pipeline(text, createGzip(), createWriteStream(partial, { mode: 0o600, flush: true }));
      });
    renameSync(partial, file);
    return rows;
  } catch (error) {
    if (existsSync(partial)) rmSync(partial);
    const ofTheFile =
      error instanceof Error && "syscall" in error && /^(open|write|rename|fsync)$/.test(String(error.syscall));
    throw ofTheFile ? new SetupError([`${file}: cannot be written (${messageOf(error)}).`]) : asSetupError(error);
  } finally {
    await db.destroy();
  }
}

async function* linesOf(db: Database): AsyncGenerator<Header | Line> {
  await sql`set local datestyle = iso`.execute(db);
  const migrations = await appliedMigrations(db);
  if (migrations.length === 0)
    throw new SetupError(["This database holds no Toneout data, so there is nothing to save."]);
  refuseNewer("The database", migrations);
  const tables = madeBy(migrations, "table");
  const counters = await sql<{ name: string; value: number }>`
    select sequencename as name, last_value as value from pg_sequences
    where schemaname = current_schema() and last_value is not null`.execute(db);
  const sequences = Object.fromEntries(counters.rows.map(({ name, value }) => [name, value]));
  yield { toneoutBackup: FORMAT_VERSION, takenAt: new Date().toISOString(), migrations, sequences };

  let total = 0;
  for (const table of tables) {
    await sql`declare dump no scroll cursor for select t::text as row from ${sql.table(table)} as t`.execute(db);
    for (;;) {
      const { rows } = await sql<{ row: string }>`fetch ${sql.lit(BATCH_ROWS)} from dump`.execute(db);
      if (rows.length === 0) break;
      total += rows.length;
      yield { table, rows: rows.map(({ row }) => row) };
    }
    await sql`close dump`.execute(db);
  }
  yield { end: true, rows: total };
}
