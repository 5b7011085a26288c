import { sql } from "kysely";
import { TONEOUT } from "../../center/actors.ts";
import { after, DAY, describeDuration, MINUTE, SECOND, within } from "../../kernel/clock.ts";
import { noteTime } from "../../kernel/operations/clock-watch.ts";
import type { Operation, Operator } from "../../kernel/operations/operation.ts";
import { causeOf } from "../../kernel/operations/refusal.ts";
import { counted } from "../../kernel/wording/plain.ts";
import { RANK } from "../../paging/tables.ts";
import type { Warning } from "./warnings.ts";
import { readWarnings } from "./warnings.ts";

const OVERDUE_AFTER_MS = MINUTE;

const WRITE_TIMEOUT_MS = 10 * SECOND;

/** The one truth that the heartbeat, /readyz and /metrics all tell. */
export interface Audit {
  readonly ready: boolean;
  readonly problems: readonly string[];
  readonly databaseUp: boolean;
  readonly takesWrites: boolean;
  /** What is wrong and does not yet stop pages. */
  readonly warnings: readonly Warning[];
  readonly overdueDeadlines: number;
  readonly lanes: readonly { readonly channel: string; readonly pending: number; readonly overdue: number }[];
}

export type Auditor = () => Promise<Audit>;

const UNREACHABLE: Audit = {
  ready: false,
  problems: ["the database cannot be reached"],
  databaseUp: false,
  takesWrites: false,
  warnings: [],
  overdueDeadlines: 0,
  lanes: [],
};

/** Anyone may ask, so all who do while one audit runs share the next. */
export function createAuditor(operator: Operator): Auditor {
  let current: Promise<unknown> = Promise.resolve();
  let next: Promise<Audit> | undefined;
  return () => {
    next ??= current.then(() => {
      next = undefined;
      const started = audit(operator).catch(() => UNREACHABLE);
      current = started;
      return started;
    });
    return next;
  };
}

async function audit(operator: Operator): Promise<Audit> {
  const found = await operator.inspect(TONEOUT, readBacklog);
  const refusal = await tryWriting(operator);
  const problems = [...(refusal ? [refusal] : []), ...found.problems];
  return { ...found, ready: problems.length === 0, problems, databaseUp: true, takesWrites: !refusal };
}

/** Commits a write through the door, as a page must. Gives the reason if it cannot, and otherwise nothing. */
async function tryWriting(operator: Operator): Promise<string> {
  const writing = operator
    .operate(TONEOUT, (op) => noteTime(op).then(() => takeDiskSpace(op)))
    .then(
      () => "",
      (error: unknown) => `no page can be stored: Toneout ${causeOf(error)}`,
    );
  const refusal = await within(WRITE_TIMEOUT_MS, writing);
  return refusal ?? `no page can be stored: a write has waited ${describeDuration(WRITE_TIMEOUT_MS)} for its turn`;
}

/** A row can be changed in place long after the disk is too full for a page. These need new room, and give it back. */
async function takeDiskSpace({ db }: Operation): Promise<void> {
  await sql`
    do $$ begin
      if not has_database_privilege(current_database(), 'temporary') then return; end if;
      if to_regclass('pg_temp.room') is null then create temporary table room (filler text) on commit delete rows; end if;
      insert into pg_temp.room select repeat('x', 1000) from generate_series(1, 256);
    end $$`.execute(db);
}

async function readBacklog(
  op: Operation,
): Promise<Pick<Audit, "problems" | "warnings" | "overdueDeadlines" | "lanes">> {
  const { db } = op;
  const since = after(op.now, -OVERDUE_AFTER_MS);
  // A pressing message is overdue if it has been tried and has not gone. Any other may be waiting for a retry or
  // for its turn at the carrier, and is overdue only if nothing is working through them.
  const { rows: lanes } = await sql<Audit["lanes"][number]>`
    select lanes.channel, count(id) as pending, count(id) filter (
      where case when rank < ${RANK.routine} and (reason is not null or lanes.channel <> 'sms')
        then created_at < ${since} else due_at < ${since} and clear_at < ${since} end
    ) as overdue
    from lanes left join (
      select * from deliveries where state = 'queued' union all select * from deliveries where state = 'sending'
    ) as pending using (channel)
    group by lanes.channel order by lanes.channel`.execute(db);
  const { overdueDeadlines } = await db
    .selectFrom("deadlines")
    .select(({ fn }) => fn.countAll<number>().as("overdueDeadlines"))
    .where("dueAt", "<", since)
    .executeTakeFirstOrThrow();

  const problems = [
    ...lanes.flatMap(({ channel, overdue }) =>
      overdue > 0 ? [`${counted(overdue, `${channel} delivery`, `${channel} deliveries`)} overdue`] : [],
    ),
    ...(overdueDeadlines > 0 ? [`${counted(overdueDeadlines, "deadline")} overdue`] : []),
    ...((await isCutOff(op, since)) ? ["an urgent page failed, and no message has got out since"] : []),
  ];
  return { problems, warnings: await readWarnings(op), overdueDeadlines, lanes };
}

/**
 * With every provider refusing, nothing is overdue, and yet not even the report of a failure can go.
 * The latest page is found by its code, since the clock may have been moved.
 */
async function isCutOff({ db, now }: Operation, before: Date): Promise<boolean> {
  const { rows } = await sql`
    with latest as (
      select id from pages where priority = 'urgent' and created_at between ${after(now, -DAY)} and ${before}
      order by code desc limit 1
    ), failure as (
      select min(deliveries.id) as first from deliveries join latest on page_id = latest.id
      having bool_and(state = 'failed')
    )
    select from failure where not exists (select from deliveries where id > first and channel <> 'webhook' and state in ('sent', 'delivered'))
  `.execute(db);
  return rows.length > 0;
}
