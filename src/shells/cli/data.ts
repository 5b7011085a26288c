import { existsSync } from "node:fs";
import type { Entry } from "../../center/directory/listing.ts";
import { readEntries } from "../../center/directory/store.ts";
import { SetupError } from "../../kernel/errors.ts";
import { loadBackup } from "../../kernel/store/backup/load.ts";
import { saveBackup } from "../../kernel/store/backup/save.ts";
import { openDatabase } from "../../kernel/store/database.ts";
import { homeIn } from "../../kernel/store/embedded/installation.ts";
import { runningServerUrl, startEmbeddedServer } from "../../kernel/store/embedded/server.ts";
import { appliedMigrations, madeBy } from "../../kernel/store/migrate.ts";
import { counted } from "../../kernel/wording/plain.ts";
import { createLogger } from "../settings/logger.ts";
import type { Settings } from "../settings/settings.ts";
import { holdPending } from "../upkeep/held.ts";

export async function backup(settings: Settings, file: string): Promise<string> {
  const { DATABASE_URL, TONEOUT_DATA_DIR: dataDir } = settings;
  if (!DATABASE_URL && !existsSync(homeIn(dataDir))) {
    throw new SetupError([
      `There is no data in ${dataDir}. Run this where the gateway runs, or set TONEOUT_DATA_DIR.`,
    ]);
  }
  const rows = await onDatabase(settings, DATABASE_URL ?? runningServerUrl(dataDir), (url) =>
    saveBackup(url, file),
  );
  return `Saved ${counted(rows, "row")} to ${file}. Copy the center's own files and .env too.`;
}

export function restore(settings: Settings, file: string): Promise<string> {
  return onDatabase(settings, settings.DATABASE_URL, (url) =>
    loadBackup(url, file, async (db, { takenAt }) => {
      const held = await holdPending(db);
      const toRelease =
        held > 0 ? ` Held until a dispatcher sends "held release": ${counted(held, "message")}.` : "";
      return `Restored the backup of ${takenAt}.${toRelease}`;
    }),
  );
}

/** Without a `url`, the built-in database is started for as long as the work takes. */
async function onDatabase<T>(
  settings: Settings,
  url: string | undefined,
  work: (url: string) => Promise<T>,
): Promise<T> {
  if (url) return work(url);
  const server = await startEmbeddedServer(settings.TONEOUT_DATA_DIR, createLogger(settings));
  return work(server.url).finally(server.stop);
}

/** The people whom the database holds, and which of them have a shift. Nothing, if it holds none or is not there yet. */
export async function readStored(
  settings: Settings,
): Promise<{ entries: Entry[]; rostered: string[] } | undefined> {
  const { DATABASE_URL, TONEOUT_DATA_DIR: dataDir } = settings;
  if (!DATABASE_URL && !existsSync(homeIn(dataDir))) return undefined;
  return onDatabase(settings, DATABASE_URL ?? runningServerUrl(dataDir), async (url) => {
    const db = openDatabase(url, { connections: 1 });
    try {
      if (!madeBy(await appliedMigrations(db), "table").includes("shifts")) return undefined;
      const shifts = await db
        .selectFrom("shifts")
        .select("personId")
        .distinct()
        .where("endsAt", ">", new Date())
        .execute();
      return { entries: await readEntries(db), rostered: shifts.flatMap(({ personId }) => personId ?? []) };
    } finally {
      await db.destroy();
    }
  });
}
