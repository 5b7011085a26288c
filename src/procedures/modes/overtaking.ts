import type { Operation } from "../../kernel/operations/operation.ts";
import { clearDeadline } from "../../kernel/queue/deadlines.ts";
import { noticeFallback } from "../../paging/fallbacks.ts";
import { closePage } from "../../paging/pages.ts";
import type { Page } from "../../paging/tables.ts";
import type { Topic } from "./tables.ts";

/** Marks a page as true only of the zone's present mode, or of the change now proposed. */
export async function untilOvertaken(
  op: Operation,
  zoneId: string,
  topic: Topic,
  page: Page | undefined,
): Promise<void> {
  if (page) await op.db.insertInto("modeTexts").values({ pageId: page.id, zoneId, topic }).execute();
}

/** Stops whatever of those pages has not gone yet. */
export async function overtake(op: Operation, zoneId: string, ...topics: Topic[]): Promise<void> {
  const texts = await op.db
    .deleteFrom("modeTexts")
    .where("zoneId", "=", zoneId)
    .where("topic", "in", topics)
    .returning("pageId")
    .execute();
  for (const { pageId } of texts) {
    await closePage(op, pageId, "a newer change of mode overtook it");
    await clearDeadline(op, noticeFallback, pageId);
  }
}
