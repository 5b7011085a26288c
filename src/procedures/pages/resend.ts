import type { Person } from "../../center/people.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { renderText } from "../../paging/media.ts";
import { extendPage, recipientsOf, type SentPage } from "../../paging/pages.ts";
import { answersTo } from "../../paging/questions/answers.ts";
import type { Page } from "../../paging/tables.ts";

/** The same page under the same code, by each person's contacts as they are now. */
export async function resend(op: Operation, page: Page, only: Person | undefined): Promise<SentPage> {
  if (page.closedAt) throw new Refusal("conflict", `NOT SENT: page ${page.code} is closed.`);
  const answered = (await answersTo(op, page.id)).flatMap(({ personId, verdict }) => (verdict ? [personId] : []));
  const to = (await recipientsOf(op, page)).filter(
    ({ kind, id }) => kind === "person" && (only ? id === only.id : !answered.includes(id)),
  );
  if (to.length === 0) {
    const why = only ? `it was never sent to ${only.name}` : "everyone has answered it";
    throw new Refusal("conflict", `Page ${page.code} was NOT sent again: ${why}.`);
  }
  await log(op, "page.resent", `Sent ${page.code} again to ${listed(to.map(({ name }) => name))}`, page.id);
  // Whoever it misses this time is reported anew.
  await op.db
    .updateTable("deliveries")
    .set({ report: null })
    .where((row) => row.and({ pageId: page.id, report: "done" }))
    .execute();
  const heading = renderText(op, { template: "resent", variables: {} }, "sms", page.code);
  return { page, deliveries: await extendPage(op, page, to, "every", heading) };
}
