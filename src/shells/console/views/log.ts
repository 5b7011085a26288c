import { type Selectable, sql } from "kysely";
import { z } from "zod";
import { isManager } from "../../../center/actors.ts";
import { typedText } from "../../../kernel/operations/limits.ts";
import type { Operator } from "../../../kernel/operations/operation.ts";
import type { Database } from "../../../kernel/store/database.ts";
import type { Tables } from "../../../kernel/store/tables.ts";
import { toCsv } from "../../../kernel/wording/csv.ts";
import type { View, Views } from "../../../procedures/contract/view.ts";

declare module "../../../procedures/contract/view.ts" {
  interface Views {
    log: { entries: LogEntry[]; hasOlder: boolean };
  }
}

const SHOWN = 200;
const EXPORT_BATCH = 1000;

export const logQuery = z.object({
  q: typedText(200).catch(""),
  before: z.coerce.number().int().optional().catch(undefined),
});

export type LogEntry = Selectable<Tables["log"]>;

export const logView: View<Views["log"]> = {
  may: isManager,
  async read({ db }, query) {
    const entries = await search(db, logQuery.parse(query), SHOWN + 1);
    return { entries: entries.slice(0, SHOWN), hasOlder: entries.length > SHOWN };
  },
};

/** Every entry that matches, newest first. */
export async function* logAsCsv(
  { db, center }: Operator,
  { q }: z.output<typeof logQuery>,
): AsyncGenerator<string> {
  // The byte-order mark tells Excel that it is UTF-8.
  yield "\ufeffTime,Who,Via,Event,Text\n";
  for (let entries = await search(db, { q }, EXPORT_BATCH); entries.length > 0; ) {
    yield toCsv(
      entries.map(({ at, actorName, via, event, text }) => [at, actorName, via, event, text]),
      center.timeZone,
    );
    entries = await search(db, { q, before: entries.at(-1)?.id }, EXPORT_BATCH);
  }
}

/** Each word must be somewhere in the entry. */
function search(db: Database, { q, before }: z.output<typeof logQuery>, limit: number): Promise<LogEntry[]> {
  const everything = sql`lower(concat_ws(' ', actor_name, via, event, text))`;
  return db
    .selectFrom("log")
    .selectAll()
    .where((row) => row.and(q.split(/\s+/).map((word) => sql<boolean>`strpos(${everything}, lower(${word})) > 0`)))
    .$if(before !== undefined, (query) => query.where("id", "<", before ?? 0))
    .orderBy("id", "desc")
    .limit(limit)
    .execute();
}
