import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { sql } from "kysely";
import { messageOf, SetupError } from "../../errors.ts";
import type { Database } from "../database.ts";
import {
  appliedMigrations,
  applyMigrations,
  knownMigrations,
  madeBy,
  refuseNewer,
  withSchemaLock,
} from "../migrate.ts";
import { FORMAT_VERSION, type Header, headerSchema, lineSchema } from "./format.ts";

/** Loads a backup into an empty database and migrates it. `finish` joins the one transaction that does it all. */
export async function loadBackup<T>(
  url: string,
  file: string,
  finish: (db: Database, header: Header) => Promise<T>,
): Promise<T> {
  const lines = linesOf(file);
  try {
    const header = headerSchema.safeParse((await lines.next()).value).data;
    if (!header) throw new SetupError([`${file}: is not a Toneout backup.`]);
    refuseNewer(file, header.toneoutBackup > FORMAT_VERSION ? ["a newer format"] : header.migrations);

    return await withSchemaLock(url, async (db) => {
      await clearUnused(db);
      await applyMigrations(db, header.migrations);
      await withoutForeignKeys(db, madeBy(header.migrations, "table"), () => loadRows(db, file, header, lines));
      for (const [name, value] of Object.entries(header.sequences)) {
        await sql`select setval(to_regclass(quote_ident(${name})), ${value})`.execute(db);
      }
      await applyMigrations(db, knownMigrations());
      return finish(db, header);
    });
  } finally {
    await lines.return(undefined);
  }
}

async function* linesOf(file: string): AsyncGenerator<unknown> {
  try {
    const input = pipeline(createReadStream(file), createGunzip(), () => {});
    for await (const line of createInterface({ input })) yield JSON.parse(line);
  } catch (error) {
    throw new SetupError([`${file}: is not a whole Toneout backup (${messageOf(error)}). Nothing was changed.`]);
  }
}

/** A gateway that was started once and never used leaves tables behind. They count as empty. */
async function clearUnused(db: Database): Promise<void> {
  const applied = await appliedMigrations(db);
  if (applied.length === 0) return;
  refuseNewer("The database", applied);
  const { rows } =
    await sql`select from pages union all select from log where actor_id <> '(toneout)' limit 1`.execute(db);
  if (rows.length > 0) {
    throw new SetupError([
      "The database is not empty, so nothing was restored. Use a new TONEOUT_DATA_DIR or DATABASE_URL.",
    ]);
  }
  const tables = ["toneout_migrations", ...madeBy(applied, "table")].map((table) => sql.table(table));
  await sql`drop table ${sql.join(tables)}; drop sequence if exists ${sql.join(madeBy(applied, "sequence").map((name) => sql.id(name)))}`.execute(
    db,
  );
}

async function loadRows(db: Database, file: string, header: Header, lines: AsyncIterable<unknown>): Promise<void> {
  const tables = madeBy(header.migrations, "table");
  await sql`truncate ${sql.join(tables.map((table) => sql.table(table)))}`.execute(db);
  let loaded = 0;
  for await (const value of lines) {
    const line = lineSchema.safeParse(value).data;
    if (line && "end" in line && line.rows === loaded) return;
    if (!line || "end" in line || !tables.includes(line.table)) break;
    const table = sql.table(line.table);
    await sql`
      insert into ${table} overriding system value
      select * from unnest(${line.rows}::text[]::${table}[])`.execute(db);
    loaded += line.rows.length;
  }
  throw new SetupError([`${file}: is cut short or damaged. Nothing was changed.`]);
}

/** Rows may then come in any order. Putting the keys back checks every one. */
async function withoutForeignKeys(
  db: Database,
  tables: readonly string[],
  work: () => Promise<void>,
): Promise<void> {
  const { rows: keys } = await sql<{ owner: string; name: string; definition: string }>`
    select conrelid::regclass::text as owner, conname as name, pg_get_constraintdef(oid) as definition
    from pg_constraint where contype = 'f' and conrelid = any(${tables}::regclass[])`.execute(db);
  for (const { owner, name } of keys)
    await sql`alter table ${sql.raw(owner)} drop constraint ${sql.id(name)}`.execute(db);
  await work();
  for (const { owner, name, definition } of keys) {
    await sql`alter table ${sql.raw(owner)} add constraint ${sql.id(name)} ${sql.raw(definition)}`.execute(db);
  }
}
