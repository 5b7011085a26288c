import { after, HOUR } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import { setDeadline } from "../../kernel/queue/deadlines.ts";
import { oneLine } from "../../kernel/wording/plain.ts";
import { showInConsole } from "../../paging/notices.ts";
import { closePage } from "../../paging/pages.ts";
import { callNow } from "../../paging/questions/chase.ts";
import { chaseDispatch } from "../../paging/questions/dispatch.ts";
import type { Page } from "../../paging/tables.ts";
import { soundsDistress } from "../alarms.ts";
import type { Message } from "../tables.ts";
import { numberOf, openMessages } from "../tables.ts";
import { listing } from "./wording.ts";

/** The kind of the page by which dispatch is chased about a message. Stored, so never renamed. */
export const CHASE = "message";

/** A machine that answers each page would otherwise have another sent for ever. */
const MOST_UNANSWERED_AN_HOUR = 3;

/** Dispatch is paged and called about it if it is still open at `callAfter`. */
export function chaseLater(op: Operation, { sender }: Message): Promise<void> {
  return setDeadline(op, chaseMessages, sender, after(op.now, op.center.config.escalation.callAfter), "keep");
}

/** Pages and calls dispatch, unless that would add nothing to the calls that they have had. Says whether it did. */
export async function raiseAlarm(op: Operation, message: Message): Promise<boolean> {
  if (!(await isWorthAPage(op, message))) return false;
  await callNow(op, await pageDispatch(op, [message], op.now));
  return true;
}

/** Distress always is, but for the same words while they are being called about. */
async function isWorthAPage(op: Operation, { sender, text, why }: Message): Promise<boolean> {
  const isDistress = soundsDistress(`${text}\n${why}`);
  const paged = await openMessages(op)
    .where("sender", "=", sender)
    .where("pageId", "is not", null)
    .where("takenAt", ">", after(op.now, isDistress ? -op.center.config.escalation.callAfter : -HOUR))
    .where(({ not, exists, selectFrom }) =>
      not(
        exists(
          selectFrom("answers")
            .select("verdict")
            .whereRef("answers.pageId", "=", "messages.pageId")
            .where("verdict", "=", "ack"),
        ),
      ),
    )
    .execute();
  if (paged.some((earlier) => earlier.text === text && (!isDistress || earlier.why === why))) return false;
  return isDistress || new Set(paged.map(({ pageId }) => pageId)).size < MOST_UNANSWERED_AN_HOUR;
}

/** What one writer has sent, and no dispatcher has dealt with, becomes an urgent page whose call is due. */
export const chaseMessages: Deadline = {
  kind: "messages.chase",
  async fire(op, sender) {
    const { callAfter } = op.center.config.escalation;
    const unpaged = await openMessages(op)
      .where((row) => row.and({ sender, urgency: "chased", pageId: null }))
      .execute();
    const waiting: Message[] = [];
    for (const message of unpaged) if (await isWorthAPage(op, message)) waiting.push(message);
    const [oldest, ...later] = waiting;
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
    kind: CHASE,
    title: `From ${senderName}: ${oneLine(text)}`,
    wording: { template: "message-urgent", variables: { ...listing(op, messages), isAlarm: urgency === "alarm" } },
  };
  await showInConsole(op, { title: draft.title, ...draft.wording });
  // Its writer is not its sender, who would be sent the notices that are worded for dispatch.
  const unsigned = { ...op, actor: { ...op.actor, person: undefined } };
  const { page } = await chaseDispatch(unsigned, draft, since);
  const ids = messages.map(({ id }) => id);
  await op.db.updateTable("messages").set({ pageId: page.id }).where("id", "in", ids).execute();
  return page;
}

/** Marks a message done, and ends its chase unless another shares that. */
export async function closeMessage(
  op: Operation,
  message: Message,
  { answer, note }: { answer?: string; note?: string } = {},
): Promise<void> {
  const { id, pageId, senderName } = message;
  await op.db
    .updateTable("messages")
    .set({
      doneAt: op.now,
      doneBy: op.actor.name,
      answer,
      isGathered: false,
      ...(answer !== undefined && { clarification: null }),
    })
    .where("id", "=", id)
    .execute();
  const what = `${numberOf(message)} from ${senderName}`;
  await log(
    op,
    "message.done",
    answer === undefined ? `${what} is done${note ? `: ${note}` : ""}` : `Answered ${what}: ${answer}`,
    pageId ?? undefined,
  );
  if (pageId && !(await openMessages(op).where("pageId", "=", pageId).executeTakeFirst()))
    await closePage(op, pageId, "its message was dealt with");
}
