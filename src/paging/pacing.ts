import type { RawBuilder } from "kysely";
import { sql } from "kysely";
import { MINUTE, SECOND } from "../kernel/clock.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import type { Slots } from "../kernel/store/statement.ts";
import { prepare } from "../kernel/store/statement.ts";
import { countSegments } from "../kernel/wording/gsm.ts";
import { HEAD_OF_PAGE } from "./deliveries.ts";
import type { PlannedDelivery } from "./plan.ts";
import type { Page } from "./tables.ts";
import { RANK } from "./tables.ts";

/**
 * A text cannot be taken back from the carrier's queue, nor overtaken in it. So one is handed over only while that
 * queue is shorter than this. A duty officer's never waits.
 */
const WINDOW_MS = { pressing: 20 * SECOND, routine: SECOND };

/** A duty officer whose text will wait at the carrier for longer is called at once. */
export const LONGEST_OFFICER_WAIT_MS = 10 * SECOND;

const WORTH_TELLING_MS = MINUTE;

/** How short the carrier's queue must be for a text of this rank, in seconds. */
export function windowFor(rank: RawBuilder<unknown>): RawBuilder<number> {
  return sql`case when ${rank} = ${RANK.dutyOfficer} then 'infinity'::float8
    when ${rank} < ${RANK.routine} then ${WINDOW_MS.pressing / SECOND}::float8
    else ${WINDOW_MS.routine / SECOND}::float8 end`;
}

const selectAhead = prepare((db, $: Slots<{ pageId: string }>) => {
  const ahead = sql<number>`(
    select coalesce(sum(segments), 0)::int from deliveries
    where channel = 'sms' and state = 'queued'
      and rank <= (select max(rank) from deliveries where page_id = ${$.pageId} and channel = 'sms')
  )`;
  return db
    .selectFrom("lanes")
    .select(["clearAt", ahead.as("segments")])
    .where("channel", "=", "sms");
});

/** How long until the last text of a page that has just been queued reaches its phone, if that is long. */
export async function longWaitFor(
  op: Operation,
  page: Page,
  deliveries: readonly PlannedDelivery[],
): Promise<number | undefined> {
  const rate = op.channels.get("sms")?.segmentsPerSecond;
  const texts = deliveries.filter(({ channel, failure }) => channel === "sms" && !failure).length;
  if (!rate || texts === 0) return undefined;
  // An ordinary urgent page overtakes all but the carrier's own queue, and is spared the question.
  const ownMs = ((texts * countSegments(page.content.texts.sms)) / rate) * SECOND;
  if (page.priority === "urgent" && texts <= HEAD_OF_PAGE && ownMs + WINDOW_MS.pressing <= WORTH_TELLING_MS)
    return undefined;

  const [{ clearAt = op.now, segments = 0 } = {}] = await op.transaction.run(selectAhead({ pageId: page.id }));
  const ms = Math.max(0, clearAt.getTime() - op.now.getTime()) + (segments / rate) * SECOND;
  return ms > WORTH_TELLING_MS ? ms : undefined;
}
