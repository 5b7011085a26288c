import type { Insertable } from "kysely";
import type { Slots } from "../store/statement.ts";
import { prepare } from "../store/statement.ts";
import type { Tables } from "../store/tables.ts";
import type { Operation } from "./operation.ts";

const insertLine = prepare((db, $: Slots<Insertable<Tables["log"]>>) => db.insertInto("log").values($));

/**
 * Writes a line of the dispatch log, with who, when and by which channel.
 * `subject` is the id of the page or other thing that it is about, and `reportId` that of a page on whose
 * timeline it belongs as well.
 */
export async function log(
  op: Operation,
  event: string,
  text: string,
  subject?: string,
  reportId?: string,
): Promise<void> {
  const { id: actorId, name: actorName, via } = op.actor;
  op.transaction.write(insertLine({ at: op.now, actorId, actorName, via, event, subject, reportId, text }));
}

export async function latestLogId({ db }: Pick<Operation, "db">): Promise<number> {
  const { id } = await db
    .selectFrom("log")
    .select(({ fn }) => fn.max("id").as("id"))
    .executeTakeFirstOrThrow();
  return id ?? 0;
}
