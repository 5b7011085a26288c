import { sql } from "kysely";
import type { Operation } from "../../kernel/operations/operation.ts";
import { toCsv } from "../../kernel/wording/csv.ts";
import { pruning } from "../../paging/events.ts";
import { pagesOf } from "./everyone.ts";
import { reportIdsOf } from "./store.ts";
import type { Incident } from "./tables.ts";

export interface TimelineEntry {
  readonly at: Date;
  /** Such as `page.sent`, `page.ack`, `resource.status` or `incident.size-up`. */
  readonly event: string;
  readonly by: string;
  readonly via: string;
  readonly text: string;
}

/** Every page, answer, failure, status and decision of an incident and of the reports merged into it, in order. */
export async function readTimeline(op: Operation, incident: Incident): Promise<TimelineEntry[]> {
  const reportIds = await reportIdsOf(op, incident);
  const pageIds = (await pagesOf(op, incident)).map(({ id }) => id);
  // Such as the correction of a call-out.
  const followUps = await op.db.selectFrom("pages").select("id").where("about", "in", pageIds).execute();
  return op.db
    .selectFrom("log")
    .select(["at", "event", "actorName as by", "via", "text"])
    .where((line) =>
      line("subject", "in", [...pageIds, ...followUps.map(({ id }) => id)]).or("reportId", "in", reportIds),
    )
    .orderBy("id")
    .execute();
}

export function timelineAsCsv(entries: readonly TimelineEntry[], timeZone: string): string {
  const columns = ["at", "event", "by", "via", "text"] as const;
  return toCsv([columns, ...entries.map((entry) => columns.map((column) => entry[column]))], timeZone).trimEnd();
}

/** An incident's timeline stays whole while it is open, and ages from when it was closed. */
export const keepTimelines = pruning.on(async (op, { cutoff, kept }) => {
  const { rows } = await sql<{ id: string }>`
    with recursive timeline as (
      select report.id from incidents as report
      join incidents as whole on whole.id = coalesce(report.merged_into, report.id)
      where whole.closed_at is null or whole.closed_at >= ${cutoff}
      union
      select pages.id from pages join timeline on pages.about = timeline.id
    )
    select id from timeline`.execute(op.db);
  for (const { id } of rows) kept.push(id);
});
