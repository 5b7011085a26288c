import { sql } from "kysely";
import { phoneOf } from "../center/phones.ts";
import { dialable } from "../center/values.ts";
import { after, MINUTE } from "../kernel/clock.ts";
import { log } from "../kernel/operations/log.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import type { Deadline } from "../kernel/queue/deadlines.ts";
import { setDeadline } from "../kernel/queue/deadlines.ts";
import { counted, oneLine, shorten } from "../kernel/wording/plain.ts";
import type { Variables } from "../kernel/wording/templates.ts";
import { answersTo } from "../paging/answers/answers.ts";
import { isAnswered } from "../paging/answers/rule.ts";
import { callNow } from "../paging/escalation/chase.ts";
import { chaseDispatch } from "../paging/escalation/dispatch.ts";
import type { Notice } from "../paging/notices.ts";
import { alertDispatch, showInConsole, tellDesk, tellDispatch } from "../paging/notices.ts";
import { closePage, pageById } from "../paging/pages.ts";
import type { Page } from "../paging/tables.ts";
import type { Referral } from "./handling.ts";
import type { Message } from "./tables.ts";
import { numberOf, openMessages, waitsForDispatch } from "./tables.ts";

const GATHER_FOR_MS = MINUTE;
/** Of those that are told "in-turn", no more than this many a minute are told one by one. */
const MOST_IN_TURN = 5;
const MOST_LISTED = 5;
const LISTED_TEXT_LIMIT = 240;

/** Has dispatch hear of a message that has just been stored. */
export async function refer(op: Operation, message: Message, { urgency, telling }: Referral): Promise<void> {
  if (telling === "told") return;
  if (urgency === "chased") {
    await setDeadline(
      op,
      chaseMessages,
      message.sender,
      after(op.now, op.center.config.escalation.callAfter),
      "keep",
    );
  }
  const raisesAlarm = urgency === "alarm" && waitsForDispatch(message);
  if (raisesAlarm && !(await joinAlarm(op, message))) return callNow(op, await pageDispatch(op, [message], op.now));

  if (telling === "gathered" || (telling === "in-turn" && (await isFlood(op)))) return gather(op, message);
  const notice: Notice = {
    title: `From ${message.senderName}: ${oneLine(message.text)}`,
    priority: "announcement",
    template: "passed-on",
    variables: { ...variablesOf(op, message), last: telling === "last" },
    buttons: waitsForDispatch(message) ? [{ label: "Done", command: `done ${numberOf(message)}` }] : [],
  };
  await (raisesAlarm ? alertDispatch(op, notice) : tellDispatch(op, notice));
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

/** While dispatch is being called about one alarm, a second from the same writer needs no call of its own. */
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

async function isFlood(op: Operation): Promise<boolean> {
  const recent = await op.db
    .selectFrom("messages")
    .select("id")
    .where((row) => row.between("takenAt", after(op.now, -GATHER_FOR_MS), op.now))
    .where("outcome", "=", "passed-on")
    .where("why", "<>", "")
    .limit(MOST_IN_TURN + 1)
    .execute();
  return recent.length > MOST_IN_TURN;
}

async function gather(op: Operation, { id }: Message): Promise<void> {
  await op.db.updateTable("messages").set({ isGathered: true }).where("id", "=", id).execute();
  await setDeadline(op, tellGathered, "", after(op.now, GATHER_FOR_MS), "keep");
}

export const tellGathered: Deadline = {
  kind: "messages.tell-gathered",
  async fire(op) {
    const rows = await op.db
      .updateTable("messages")
      .set({ isGathered: false })
      .where(sql<boolean>`is_gathered`)
      .returningAll()
      .execute();
    if (rows.length === 0) return;
    const messages = rows.sort((a, b) => Number(waitsForDispatch(b)) - Number(waitsForDispatch(a)) || a.id - b.id);
    const notice = {
      title: counted(messages.length, "message"),
      template: "messages-gathered",
      variables: listing(op, messages),
    };
    // No stranger may keep a phone ringing, and a dispatcher's own machine would answer the notice for ever.
    const isForPhones = (message: Message): boolean =>
      waitsForDispatch(message) && !op.center.person(message.personId)?.roles.includes("dispatcher");
    await (messages.some(isForPhones) ? tellDispatch(op, notice) : tellDesk(op, notice));
  },
};

function listing(op: Operation, messages: readonly Message[]): Variables {
  const limit = messages.length > 1 ? LISTED_TEXT_LIMIT : LISTED_TEXT_LIMIT * 4;
  return {
    messages: messages
      .slice(0, MOST_LISTED)
      .map((message) => ({ ...variablesOf(op, message), text: shorten(message.text, limit) })),
    more: Math.max(0, messages.length - MOST_LISTED),
  };
}

function variablesOf(op: Operation, message: Message): Variables {
  const { senderName: name, text, why, personId } = message;
  const number = waitsForDispatch(message) ? numberOf(message) : "";
  return { name, phone: phoneOfWriter(op, message), text, why, number, canAnswer: personId !== null };
}

export function phoneOfWriter(op: Operation, { via, address, personId }: Message): string {
  if (via === "sms" && address) return dialable(address);
  return personId ? phoneOf(op, personId) : "";
}
