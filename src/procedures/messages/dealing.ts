import { withPhone } from "../../center/phones.ts";
import { closeMessage } from "../../conversation/referrals/chase.ts";
import { replyAddress } from "../../conversation/replies.ts";
import type { Message } from "../../conversation/tables.ts";
import { numberOf, URGENCIES, waitsForDispatch } from "../../conversation/tables.ts";
import { CHANNELS } from "../../kernel/channels.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { hasWords, oneLine, shorten } from "../../kernel/wording/plain.ts";
import { sendPage } from "../../paging/pages.ts";
import { toPerson } from "../../paging/recipients.ts";

const QUOTED_LIMIT = 40;

/** The message that `M12` or `12` names. */
export async function requireMessage(op: Operation, typed: string): Promise<Message> {
  const digits = /^m?(\d{1,15})$/i.exec(typed)?.[1];
  if (!digits)
    throw new Refusal("not-found", `"${shorten(typed, QUOTED_LIMIT)}" is not a message's number, such as M12.`);
  const id = Number(digits);
  const message = await op.db.selectFrom("messages").selectAll().where("id", "=", id).executeTakeFirst();
  if (!message) throw new Refusal("not-found", `There is no message ${numberOf({ id })}.`);
  return message;
}

/** Two dispatchers may both do it, and the second is told of the first. */
export async function markDone(op: Operation, message: Message, note?: string): Promise<string> {
  if (message.doneAt) return `${describeMessage(message)} was already done, by ${message.doneBy}.`;
  if (!waitsForDispatch(message))
    throw new Refusal(
      "conflict",
      `Nothing changed: ${numberOf(message)} was not passed to dispatch. Send INBOX for those that were.`,
    );
  await closeMessage(op, message, { note });
  return `${describeMessage(message)} is done.`;
}

/** Writes back, the way that the message came. If that fails, the dispatcher is told, as of any page. */
export async function answerMessage(op: Operation, message: Message, text: string): Promise<string> {
  const person = op.center.person(message.personId);
  if (!person)
    throw new Refusal(
      "conflict",
      `NOT SENT: Toneout writes only to listed people, and ${numberOf(message)} is from none.`,
    );
  if (!hasWords(text)) throw new Refusal("invalid", `NOT SENT: give your words after ANSWER ${numberOf(message)}.`);

  const channel = CHANNELS.find((name) => name === message.via && name !== "voice");
  const question = shorten(oneLine(message.text), QUOTED_LIMIT);
  // The number that it came from may since have become someone else's.
  const address = message.address === person.voice ? message.address : undefined;
  const { deliveries } = await sendPage(op, {
    kind: "message-answered",
    title: `Answer to ${person.name}: ${text}`,
    priority: "announcement",
    to: [channel ? replyAddress(person, channel, address).recipient : toPerson(person)],
    reach: channel ?? "one",
    wording: { template: "message-answered", variables: { sender: op.actor.name, text, question } },
  });
  if (deliveries.every(({ failure }) => failure))
    throw new Refusal(
      "conflict",
      `NOT SENT to ${withPhone(op, person)}: ${deliveries[0]?.failure ?? "they cannot be reached that way now"}.`,
    );
  await closeMessage(op, message, { answer: text });
  return `Your answer is going to ${person.name}. ${numberOf(message)} is done.`;
}

/** M12 (Module Lead: "the gate is locked") */
export function describeMessage(message: Message, limit = QUOTED_LIMIT): string {
  return `${numberOf(message)} (${message.senderName}: "${shorten(oneLine(message.text), limit)}")`;
}

export function mostUrgentFirst(messages: readonly Message[]): Message[] {
  const rank = ({ urgency }: Message): number => URGENCIES.indexOf(urgency ?? "routine");
  return messages.toSorted((a, b) => rank(b) - rank(a));
}
