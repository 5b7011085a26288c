import type { SelectQueryBuilder } from "kysely";
import { type Selectable, sql } from "kysely";
import { Temporal } from "temporal-polyfill";
import { z } from "zod";
import { isManager } from "../../../center/actors.ts";
import { fromWallClock } from "../../../kernel/clock.ts";
import { typedText } from "../../../kernel/operations/limits.ts";
import { latestLogId } from "../../../kernel/operations/log.ts";
import type { Operation, Operator } from "../../../kernel/operations/operation.ts";
import type { Tables } from "../../../kernel/store/tables.ts";
import { toCsv } from "../../../kernel/wording/csv.ts";
import type { View, Views } from "../../../procedures/contract/view.ts";
import { describeActor, describeEvent } from "./log-words.ts";

declare module "../../../procedures/contract/view.ts" {
  interface Views {
    log: { entries: LogRow[]; hasOlder: boolean };
  }
}

const SHOWN = 200;
const EXPORT_BATCH = 1000;
/** About a busy season's lines. */
const SEARCHED_FIRST = 50_000;

const day = z.iso.date().optional().catch(undefined);

export const logQuery = z.object({
  q: typedText(200).catch(""),
  before: z.coerce.number().int().optional().catch(undefined),
  /** The first and the last day, on the center's clock. */
  from: day,
  until: day,
});

type LogQuery = z.output<typeof logQuery>;
type LogEntry = Selectable<Tables["log"]>;

export interface LogRow extends Pick<LogEntry, "id" | "at" | "text"> {
  readonly who: string;
  readonly what: string;
}

export const logView: View<Views["log"]> = {
  may: isManager,
  async read(op, query) {
    const entries = await search(op, logQuery.parse(query), SHOWN + 1);
    return {
      entries: entries.slice(0, SHOWN).map(({ id, at, text, ...entry }) => ({
        id,
        at,
        text,
        who: describeActor(entry),
        what: describeEvent(entry.event),
      })),
      hasOlder: entries.length > SHOWN,
    };
  },
};

/** Every entry that matches, newest first. */
export async function* logAsCsv(operator: Operator, query: LogQuery): AsyncGenerator<string> {
  // The byte-order mark tells Excel that it is UTF-8.
  yield "\ufeffTime,Who,Via,Event,Text\n";
  for (let entries = await search(operator, query, EXPORT_BATCH); entries.length > 0; ) {
    yield toCsv(
      entries.map(({ at, actorName, via, event, text }) => [at, actorName, via, event, text]),
      operator.center.timeZone,
    );
    entries = await search(operator, { ...query, before: entries.at(-1)?.id }, EXPORT_BATCH);
  }
}

/** The index of words gives every match there has ever been, so the older ones are read only if they are needed. */
async function search(op: Operation | Operator, query: LogQuery, limit: number): Promise<LogEntry[]> {
  const edge = (query.before ?? (await latestLogId(op))) - SEARCHED_FIRST;
  const entries = await matching(op, query).where("id", ">", edge).limit(limit).execute();
  if (entries.length === limit || edge <= 0) return entries;
  return [
    ...entries,
    ...(await matching(op, query)
      .where("id", "<=", edge)
      .limit(limit - entries.length)
      .execute()),
  ];
}

/** Each word must be somewhere in the entry. */
function matching(
  { db, center }: Operation | Operator,
  { q, before, from, until }: LogQuery,
): SelectQueryBuilder<Tables, "log", LogEntry> {
  const midnight = (date = "", days = 0): Date =>
    fromWallClock(Temporal.PlainDateTime.from(date).add({ days }), center.timeZone);
  // Word for word as its index has it.
  const everything = sql<string>`(actor_name || ' ' || via || ' ' || event || ' ' || text)`;
  const words = q.split(/\s+/).filter(Boolean);
  return db
    .selectFrom("log")
    .selectAll()
    .where((row) => row.and(words.map((word) => row(everything, "ilike", `%${word.replace(/[\\%_]/g, "\\$&")}%`))))
    .$if(before !== undefined, (query) => query.where("id", "<", before ?? 0))
    .$if(from !== undefined, (query) => query.where("at", ">=", midnight(from)))
    .$if(until !== undefined, (query) => query.where("at", "<", midnight(until, 1)))
    .orderBy("id", "desc");
}
