import { after, DAY } from "../../kernel/clock.ts";
import { Hook } from "../../kernel/operations/hooks.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { pageStandingDown } from "../../paging/events.ts";
import { closePage } from "../../paging/pages.ts";
import type { Tally } from "../../paging/questions/tally.ts";
import { tallyOf } from "../../paging/questions/tally.ts";
import type { Page } from "../../paging/tables.ts";
import type { CallOutRow } from "./tables.ts";
import { CALL_OUT } from "./tables.ts";

/** One that nobody ends would otherwise stand for ever. */
export const LAPSES_AFTER_MS = DAY;

/** An urgent page that asks who can come, and its answers so far. */
export interface CallOut extends Readonly<CallOutRow>, Tally {
  readonly page: Page;
}

/** A call-out has been sent, answered or ended. */
export const callOutChanged = new Hook<{ readonly purpose: string }>();

export async function callOutOf(op: Operation, page: Page): Promise<CallOut | undefined> {
  const row = await op.db.selectFrom("callOuts").selectAll().where("pageId", "=", page.id).executeTakeFirst();
  return row && { ...row, page, ...(await tallyOf(op, page)) };
}

/** The call-outs of the last day that have not been ended, oldest first. */
export async function liveCallOuts(op: Operation, purpose?: string): Promise<CallOut[]> {
  const pages = await op.db
    .selectFrom("callOuts")
    .innerJoin("pages", "pages.id", "callOuts.pageId")
    .selectAll("pages")
    .where("endedAt", "is", null)
    .where("createdAt", ">", after(op.now, -LAPSES_AFTER_MS))
    .$if(purpose !== undefined, (query) => query.where("purpose", "=", purpose ?? ""))
    .orderBy("code")
    .execute();
  return callOutsAmong(op, pages);
}

/** Every call-out that followed from these pages, ended or not, oldest first. */
export async function callOutsAbout(op: Operation, pageIds: readonly string[]): Promise<CallOut[]> {
  const pages = await op.db
    .selectFrom("callOuts")
    .innerJoin("pages", "pages.id", "callOuts.pageId")
    .selectAll("pages")
    .where("about", "in", pageIds)
    .orderBy("code")
    .execute();
  return callOutsAmong(op, pages);
}

async function callOutsAmong(op: Operation, pages: readonly Page[]): Promise<CallOut[]> {
  const found: (CallOut | undefined)[] = [];
  for (const page of pages) found.push(await callOutOf(op, page));
  return found.filter((callOut) => callOut !== undefined);
}

/** It takes no more answers. Telling those who were paged is left to the caller. */
export async function endCallOut(op: Operation, { pageId, purpose }: CallOut, why: string): Promise<void> {
  await op.db.updateTable("callOuts").set({ endedAt: op.now }).where("pageId", "=", pageId).execute();
  await closePage(op, pageId, why);
  await callOutChanged.run(op, { purpose });
}

export const endWhenStoodDown = pageStandingDown.on(async (op, { page }) => {
  const callOut = page.kind === CALL_OUT ? await callOutOf(op, page) : undefined;
  if (callOut) await endCallOut(op, callOut, "the page was stood down");
});
