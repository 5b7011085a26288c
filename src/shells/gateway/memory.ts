import type { Logger } from "pino";
import { SECOND, within } from "../../kernel/clock.ts";
import type { Database } from "../../kernel/store/database.ts";
import { throttledErrorLog } from "../settings/logger.ts";

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    adapterMemory: { key: string; value: string };
  }
}

/**
 * Keeps, across restarts, what a provider could be asked for again. A key begins with the provider's name.
 * Neither method rejects, and a database that is slow or down has only forgotten: no page waits on it for long.
 */
export interface Memory {
  get(key: string): Promise<string | undefined>;
  set(key: string, value: string): Promise<void>;
}

const RECALL_WITHIN_MS = SECOND / 2;

export function openMemory(db: Database, logger: Logger): Memory {
  const onError = throttledErrorLog(logger, "What the adapters remember could not be read or stored");
  return {
    async get(key) {
      const reading = db.selectFrom("adapterMemory").select("value").where("key", "=", key).executeTakeFirst();
      return (await within(RECALL_WITHIN_MS, reading.catch(onError)))?.value;
    },
    async set(key, value) {
      await db
        .insertInto("adapterMemory")
        .values({ key, value })
        .onConflict((conflict) => conflict.column("key").doUpdateSet({ value }))
        .execute()
        .catch(onError);
    },
  };
}
