import type { Generated, JSONColumnType } from "kysely";
import type { Logger } from "pino";
import type { Contents } from "../../center/files/sources.ts";
import { replaying } from "../../center/files/sources.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Database } from "../../kernel/store/database.ts";
import type { Settings } from "../settings/settings.ts";
import type { Files } from "./files.ts";
import { readFiles } from "./files.ts";

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    goodFiles: { onlyRow: Generated<boolean>; main: string; contents: JSONColumnType<Contents>; savedAt: Date };
  }
}

/** Keeps files that are in force, so that a bad edit cannot stop the next start. */
export async function saveGoodFiles(op: Operation, settings: Settings, { contents }: Files): Promise<void> {
  const row = { main: settings.TONEOUT_CONFIG, contents: JSON.stringify(contents), savedAt: op.now };
  await op.db
    .insertInto("goodFiles")
    .values(row)
    .onConflict((conflict) => conflict.column("onlyRow").doUpdateSet(row))
    .execute();
}

export async function readGoodFiles(db: Database, settings: Settings, logger: Logger): Promise<Files | undefined> {
  const saved = await db.selectFrom("goodFiles").select(["main", "contents"]).executeTakeFirst();
  return saved && readFiles(settings, logger, { main: saved.main, source: replaying(saved.contents) });
}
