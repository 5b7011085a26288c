import type { Operation } from "../../kernel/operations/operation.ts";
import { extendPage, notYetPaged } from "../pages.ts";
import type { Recipient } from "../recipients.ts";
import type { Page } from "../tables.ts";

/** Sends a page to more people, in order with the page that it corrects and its other corrections if they lack those. */
export async function bringIn(
  op: Operation,
  page: Page,
  to: readonly Recipient[],
  heading?: string,
): Promise<void> {
  const originalId = (page.kind === "correction" && page.about) || page.id;
  const pages = await op.db
    .selectFrom("pages")
    .selectAll()
    .where((row) => row("id", "=", originalId).or(row.and({ about: originalId, kind: "correction" })))
    .orderBy("code")
    .execute();
  const reach = page.content.isByOneChannel ? "one" : "every";
  for (const each of pages)
    await extendPage(op, each, each.id === page.id ? to : await notYetPaged(op, each, to), reach, heading);
}
