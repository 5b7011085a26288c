import { sql } from "kysely";
import { isDispatcher } from "../../center/actors.ts";
import type { ChannelName } from "../../kernel/channels.ts";
import { after, DAY } from "../../kernel/clock.ts";
import type { View, Views } from "../contract/view.ts";

declare module "../contract/view.ts" {
  interface Views {
    report: { days: number; rows: ReportRow[] };
  }
}

const DAYS = 30;

export interface ReportRow {
  /** Null in the row for everyone. */
  readonly name: string | null;
  readonly channel: ChannelName;
  readonly sent: number;
  readonly failed: number;
  /** Pages that they acknowledged by this channel. */
  readonly acknowledged: number;
  readonly medianSeconds: number | null;
}

/** Time to acknowledge and failure rate, by person and channel, for pages that took an answer. */
export const reportView: View<Views["report"]> = {
  may: isDispatcher,
  async read({ db, now }) {
    // "offset 0" has each page's rows fetched by their index. The planner would sooner read all the years' deliveries.
    const { rows } = await sql<ReportRow>`
      with recent as materialized (
        select id, created_at from pages where created_at > ${after(now, -DAYS * DAY)} and code is not null
      ), given as materialized (
        select answers.* from recent, lateral (select * from answers where page_id = recent.id offset 0) as answers
      ), tried as (
        select recipient_id, max(recipient_name) as name, channel, page_id, min(pages.created_at) as paged_at,
               bool_and(state = 'failed') as failed
        from recent as pages, lateral (select * from deliveries where page_id = pages.id offset 0) as deliveries
        where recipient_kind = 'person' and state in ('sent', 'delivered', 'failed')
        group by recipient_id, channel, page_id
      )
      select case when grouping(recipient_id) = 0 then max(name) end as name, channel,
             count(*) as sent, count(*) filter (where failed) as failed, count(at) as acknowledged,
             percentile_cont(0.5) within group (order by extract(epoch from at - paged_at)) as median_seconds
      from tried left join given as answers on answers.page_id = tried.page_id and person_id = recipient_id and via = channel and verdict = 'ack' and by_id = person_id
      group by grouping sets ((recipient_id, channel), (channel))
      order by 1 nulls first, channel`.execute(db);
    return { days: DAYS, rows };
  },
};
