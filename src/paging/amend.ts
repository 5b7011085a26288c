import { isDispatcher } from "../center/actors.ts";
import { log } from "../kernel/operations/log.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { Refusal } from "../kernel/operations/refusal.ts";
import { pageCorrected, pageStandingDown } from "./events.ts";
import { closePage, type PageDraft, recipientsOf, type SentPage } from "./pages.ts";
import { wasPaged } from "./questions/answers.ts";
import { ask, sendChased } from "./questions/chase.ts";
import { isPerson, toPerson } from "./recipients.ts";
import type { Page } from "./tables.ts";

/** Pages a correction to everyone who got the page. It is urgent, and chased, unless the page was routine. */
export async function correctPage(
  op: Operation,
  page: Page,
  text: string,
): Promise<SentPage & { notes: string[] }> {
  const draft = await followUp(op, page, "correction", text);
  const sent = await (page.priority === "routine"
    ? ask(op, { ...draft, priority: "routine" })
    : sendChased(op, draft));
  const notes: string[] = [];
  await pageCorrected.run(op, { page, correction: sent.page, text, notes });
  return { ...sent, notes };
}

/** Stops a page and its corrections, and tells everyone on it to disregard it. */
export async function standDown(
  op: Operation,
  page: Page,
  reason: string,
): Promise<SentPage & { notes: string[] }> {
  const draft = await followUp(op, page, "stand-down", reason);
  const to = [...draft.to];
  const notes: string[] = [];
  await pageStandingDown.run(op, { page, reason, to, notes });
  const corrections = await op.db.selectFrom("pages").select("id").where("about", "=", page.id).execute();
  for (const { id } of [page, ...corrections]) await closePage(op, id, "the page was stood down");
  await log(op, "page.stood-down", `Stood down ${page.code}${reason && `: ${reason}`}`, page.id);
  const wording = { ...draft.wording, variables: { ...draft.wording.variables, notes } };
  return { ...(await ask(op, { ...draft, to, wording, priority: page.priority })), notes };
}

async function followUp(
  op: Operation,
  page: Page,
  kind: "correction" | "stand-down",
  text: string,
): Promise<Omit<PageDraft, "priority">> {
  const { actor } = op;
  if (!isDispatcher(actor) && page.senderId !== actor.id && !(await wasPaged(op, page, actor.id))) {
    throw new Refusal("forbidden", `Page ${page.code} was not sent by you or to you. Ask dispatch.`);
  }
  if (page.closedAt) throw new Refusal("conflict", `Page ${page.code} is already closed. Nothing was sent.`);

  const sender = op.center.person(page.senderId);
  const everyone = [...(await recipientsOf(op, page)), ...(sender ? [toPerson(sender)] : [])];
  const others = everyone.filter((recipient) => !isPerson(recipient, actor.id));
  return {
    kind,
    title: `${kind === "correction" ? "Correction to" : "Disregard"} ${page.code}: ${page.title}`,
    to: others.length > 0 ? others : everyone,
    wording: { template: kind, variables: { originalCode: page.code, originalTitle: page.title, text } },
    about: page.id,
  };
}
