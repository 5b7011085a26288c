import { sql } from "kysely";
import type { Logger } from "pino";
import { TONEOUT } from "../../center/actors.ts";
import { after, DAY, MINUTE, SECOND } from "../../kernel/clock.ts";
import type { Operation, Operator } from "../../kernel/operations/operation.ts";
import { every } from "../../kernel/queue/pump.ts";
import { counted } from "../../kernel/wording/plain.ts";
import { RANK } from "../../paging/tables.ts";
import { throttledErrorLog } from "../settings/logger.ts";

const OVERDUE_AFTER_MS = MINUTE;
const AUDIT_EVERY_MS = 15 * SECOND;
const PING_TIMEOUT_MS = 5 * SECOND;

/** The one truth that the heartbeat, /readyz and /metrics all tell. */
export interface Audit {
  readonly ready: boolean;
  readonly problems: readonly string[];
  readonly databaseUp: boolean;
  readonly overdueDeadlines: number;
  readonly lanes: readonly { readonly channel: string; readonly pending: number; readonly overdue: number }[];
}

export async function audit(operator: Operator): Promise<Audit> {
  const since = after(operator.clock.now(), -OVERDUE_AFTER_MS);
  try {
    return await operator.inspect(TONEOUT, async (op) => {
      const { db } = op;
      // An urgent message is overdue if it has not gone, for whatever reason. A routine one may be waiting
      // for a retry or for its turn, and is overdue only if nothing is working through them.
      const { rows: lanes } = await sql<Audit["lanes"][number]>`
        select lanes.channel, count(id) as pending, count(id) filter (
          where case when rank < ${RANK.routine} then created_at < ${since} else due_at < ${since} and clear_at < ${since} end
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
      return { ready: problems.length === 0, problems, databaseUp: true, overdueDeadlines, lanes };
    });
  } catch {
    return {
      ready: false,
      problems: ["the database cannot be reached"],
      databaseUp: false,
      overdueDeadlines: 0,
      lanes: [],
    };
  }
}

/** With every provider refusing, nothing is overdue, and yet not even the report of a failure can go. */
async function isCutOff({ db, now }: Operation, before: Date): Promise<boolean> {
  const { rows } = await sql`
    with latest as (
      select id from pages where priority = 'urgent' and created_at between ${after(now, -DAY)} and ${before}
      order by created_at desc limit 1
    ), failure as (
      select min(deliveries.id) as first from deliveries join latest on page_id = latest.id
      having bool_and(state = 'failed')
    )
    select from failure where not exists (select from deliveries where id > first and state in ('sent', 'delivered'))
  `.execute(db);
  return rows.length > 0;
}

/** Pings an outside monitor while all is well, so that silence, whatever its cause, raises the alarm. */
export async function beat(operator: Operator, url: string | undefined, logger: Logger): Promise<void> {
  const { ready, problems } = await audit(operator);
  if (!ready) return logger.error({ problems }, "The audit failed");
  if (!url) return;
  const response = await fetch(url, { signal: AbortSignal.timeout(PING_TIMEOUT_MS) });
  await response.body?.cancel();
  if (!response.ok) throw new Error(`The monitor answered ${response.status}`);
}

export function startHeartbeat(
  operator: Operator,
  url: string | undefined,
  logger: Logger,
): { stop(): Promise<void> } {
  return every(
    AUDIT_EVERY_MS,
    () => beat(operator, url, logger),
    throttledErrorLog(logger, "HEARTBEAT_URL could not be pinged"),
  );
}
