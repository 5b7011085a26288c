import { after } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import { setDeadline } from "../../kernel/queue/deadlines.ts";
import { oneLine } from "../../kernel/wording/plain.ts";
import { answersTo } from "../../paging/answers/answers.ts";
import { isAnswered } from "../../paging/answers/rule.ts";
import { callNow } from "../../paging/escalation/chase.ts";
import { chaseDispatch } from "../../paging/escalation/dispatch.ts";
import { showInConsole } from "../../paging/notices.ts";
import { closePage, pageById } from "../../paging/pages.ts";
import type { Page } from "../../paging/tables.ts";
import type { Message } from "../tables.ts";
import { numberOf, openMessages } from "../tables.ts";
import { listing } from "./wording.ts";

/** Dispatch is paged and called about it if it is still open at `callAfter`. */
export function chaseLater(op: Operation, { sender }: Message): Promise<void> {
  return setDeadline(op, chaseMessages, sender, after(op.now, op.center.config.escalation.callAfter), "keep");
}

/** Pages and calls dispatch, and says so. It does neither while they are being called about the same writer. */
export async function raiseAlarm(op: Operation, message: Message): Promise<boolean> {
  if (await joinAlarm(op, message)) return false;
  await callNow(op, await pageDispatch(op, [message], op.now));
  return true;
}

/** What one writer has sent, and no dispatcher has dealt with, becomes an urgent page whose call is due. */
export const chaseMessages: Deadline = {
  kind: "messages.chase",
  async fire(op, sender) {
    const { callAfter } = op.center.config.escalation;
    const [oldest, ...later] = await openMessages(op)
      .where((row) => row.and({ sender, urgency: "chased", pageId: null }))
      .execute();
    if (!oldest) return;
    // It was set for an earlier message, which has since been done.
    const dueAt = after(oldest.takenAt, callAfter);
    if (oldest.takenAt <= op.now && op.now < dueAt) await setDeadline(op, chaseMessages, sender, dueAt);
    else await pageDispatch(op, [oldest, ...later], after(op.now, -callAfter));
  },
};

async function pageDispatch(op: Operation, messages: readonly [Message, ...Message[]], since: Date): Promise<Page> {
  const [{ senderName, text, urgency }] = messages;
  const draft = {
    kind: "message",
    title: `From ${senderName}: ${oneLine(text)}`,
    wording: { template: "message-urgent", variables: { ...listing(op, messages), isAlarm: urgency === "alarm" } },
  };
  await showInConsole(op, { title: draft.title, ...draft.wording });
  const { page } = await chaseDispatch(op, draft, since);
  await attach(op, messages, page.id);
  return page;
}

async function joinAlarm(op: Operation, message: Message): Promise<boolean> {
  const earlier = await openMessages(op)
    .where((row) => row.and({ sender: message.sender, urgency: "alarm" }))
    .where("pageId", "is not", null)
    .where("takenAt", ">", after(op.now, -op.center.config.escalation.callAfter))
    .execute();
  const pageId = earlier.at(-1)?.pageId;
  const page = pageId && (await pageById(op, pageId));
  if (!page || page.closedAt || isAnswered(page, await answersTo(op, page.id))) return false;
  await attach(op, [message], page.id);
  return true;
}

async function attach(op: Operation, messages: readonly Message[], pageId: string): Promise<void> {
  const ids = messages.map(({ id }) => id);
  await op.db.updateTable("messages").set({ pageId }).where("id", "in", ids).execute();
}

/** Marks a message done, and ends its chase unless another shares that. */
export async function closeMessage(op: Operation, message: Message, answer: string | null = null): Promise<void> {
  const { id, pageId, senderName } = message;
  await op.db
    .updateTable("messages")
    .set({ doneAt: op.now, doneBy: op.actor.name, answer, isGathered: false })
    .where("id", "=", id)
    .execute();
  const what = `${numberOf(message)} from ${senderName}`;
  await log(
    op,
    "message.done",
    answer === null ? `${what} is done` : `Answered ${what}: ${answer}`,
    pageId ?? undefined,
  );
  if (pageId && !(await openMessages(op).where("pageId", "=", pageId).executeTakeFirst()))
    await closePage(op, pageId, "its message was dealt with");
}
