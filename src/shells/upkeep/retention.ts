import { type RawBuilder, sql } from "kysely";
import { OVERLAP_MS } from "../../conversation/missed-texts.ts";
import { IS_OPEN } from "../../conversation/tables.ts";
import { after, nextTimeOfDay, SECOND } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { type Deadline, setDeadline } from "../../kernel/queue/deadlines.ts";
import type { Tables } from "../../kernel/store/tables.ts";
import { pruning } from "../../paging/events.ts";

const QUIET_HOUR = "03:00";
/** Small, because pages wait while an operation runs. */
const BATCH = { pages: 50, rows: 2000 };

/** Deletes history that is older than the center's `retention`. */
export const retention: Deadline = {
  kind: "history.prune",
  next: ({ center: { config, timeZone } }, since) =>
    config.retention ? nextTimeOfDay(since, QUIET_HOUR, timeZone) : undefined,
  async fire(op, key) {
    const { retention: keepMs } = op.center.config;
    if (!keepMs) return;
    const cutoff = after(op.now, -keepMs);
    const kept: string[] = [];
    await pruning.run(op, { cutoff, kept });

    let deleted = await prunePages(op, cutoff, kept);
    const isOfKept = sql`subject = any(${kept}::text[]) or report_id = any(${kept}::uuid[])`;
    deleted += await pruneRows(op, "log", sql`at < ${cutoff} and (${isOfKept}) is not true`);
    deleted += await pruneRows(op, "requests", sql`at < ${cutoff}`);
    // A text that its provider may still be asked for would be taken again.
    const mayBeListed = sql`via = 'sms' and at >= (
  select coalesce(checked_at, began_at) - make_interval(secs => ${OVERLAP_MS / SECOND}) from text_checks
)`;
    deleted += await pruneRows(
      op,
      "messages",
      sql`taken_at < ${cutoff} and (${IS_OPEN} or ${mayBeListed}) is not true`,
    );
    if (deleted > 0) await setDeadline(op, retention, key, after(op.now, SECOND));
  },
};

async function pruneRows(op: Operation, table: keyof Tables, isOld: RawBuilder<unknown>): Promise<number> {
  const { numAffectedRows } = await sql`
    delete from ${sql.table(table)}
    where ctid = any(array(select ctid from ${sql.table(table)} where ${isOld} limit ${BATCH.rows}))`.execute(
    op.db,
  );
  return Number(numAffectedRows);
}

/** A page that another record or a deadline still points to is kept. */
async function prunePages(op: Operation, cutoff: Date, kept: readonly string[]): Promise<number> {
  const { rows: pointers } = await sql<{ owner: string; name: string }>`
    select conrelid::regclass::text as owner, attname as name
    from pg_constraint join pg_attribute on attrelid = conrelid and attnum = conkey[1]
    where confrelid = 'pages'::regclass and confdeltype = 'a'`.execute(op.db);
  const unused = pointers.map(
    ({ owner, name }) =>
      sql`and not exists (select from ${sql.raw(owner)} as other where other.${sql.id(name)} = old.id)`,
  );
  const { numAffectedRows } = await sql`
    delete from pages where id = any(array(
      select id from pages as old
      where created_at < ${cutoff} and id <> all(${kept}::uuid[])
        and id::text not in (select key from deadlines) ${sql.join(unused, sql` `)}
      limit ${BATCH.pages}
    ))`.execute(op.db);
  return Number(numAffectedRows);
}
