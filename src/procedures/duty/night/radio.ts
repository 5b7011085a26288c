import type { Selectable } from "kysely";
import { sql } from "kysely";
import type { Operation } from "../../../kernel/operations/operation.ts";
import type { Tables } from "../../../kernel/store/tables.ts";
import type { Draft } from "../../smoke/draft.ts";
import { reportFiled } from "../../smoke/filing.ts";

export const rememberRadio = reportFiled.on((op, { draft, page }) => rememberRadioOf(op, draft, page.id));

export async function rememberRadioOf(
  op: Operation,
  { jurisdiction, frequencies }: Draft,
  reportId: string,
): Promise<void> {
  if (!jurisdiction || !op.center.config.dutyDay) return;
  const row = { reportId, jurisdictionId: jurisdiction.id, frequency: frequencies.command ?? null };
  await op.db
    .insertInto("reportRadio")
    .values(row)
    .onConflict((conflict) => conflict.column("reportId").doUpdateSet(row))
    .execute();
}

/** The county and the frequency of an incident that has a smoke report. */
export function radioOf(op: Operation, key: string): Promise<Selectable<Tables["reportRadio"]> | undefined> {
  return op.db
    .selectFrom("reportRadio")
    .selectAll()
    .where(sql<string>`report_id::text`, "=", key)
    .executeTakeFirst();
}
