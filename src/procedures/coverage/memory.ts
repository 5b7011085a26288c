import type { JSONColumnType } from "kysely";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Advice } from "./advice.ts";

/** What coverage keeps from one review to the next. Times are in milliseconds since the epoch. */
export interface Memory {
  /** The advice that stood at the last review. */
  readonly advice: readonly Advice[];
  /** Companies that were advised to move, and are still away from their own station. */
  readonly movedUp: readonly string[];
  /** By the key of each incident that has companies on it. */
  readonly outlooks: Readonly<Record<string, Outlook>>;
  /** By the key of a place. */
  readonly exceptions: Readonly<Record<string, Exception>>;
  /** The page of the latest recall that was said to be in place. */
  readonly recallInPlace?: string;
  /** Coverage has been short since help was last asked for, so there is a time when it is back. */
  readonly wasShort?: boolean;
  /** The urgent page that said no company is available, while that is so. */
  readonly alarmPageId?: string;
}

export interface Outlook {
  readonly since: number;
  /** How long in all an officer expects it to take. */
  readonly expectedMs?: number;
}

interface Exception {
  readonly place: string;
  readonly by: string;
  readonly until: number;
}

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    coverage: { onlyRow: boolean; memory: JSONColumnType<Memory> };
  }
}

export async function readMemory(op: Operation): Promise<Memory> {
  const row = await op.db.selectFrom("coverage").select("memory").executeTakeFirst();
  return row?.memory ?? { advice: [], movedUp: [], outlooks: {}, exceptions: {} };
}

/** Changes some of it, and leaves the rest. */
export async function remember(op: Operation, changes: Partial<Memory>): Promise<void> {
  const memory = JSON.stringify({ ...(await readMemory(op)), ...changes });
  await op.db
    .insertInto("coverage")
    .values({ onlyRow: true, memory })
    .onConflict((conflict) => conflict.column("onlyRow").doUpdateSet({ memory }))
    .execute();
}
