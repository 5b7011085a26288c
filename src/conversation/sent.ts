import { asPerson } from "../center/actors.ts";
import type { Person } from "../center/people.ts";
import type { ChannelName } from "../kernel/channels.ts";
import { TEXT_LIMIT } from "../kernel/operations/limits.ts";
import { log } from "../kernel/operations/log.ts";
import type { Operation, Operator } from "../kernel/operations/operation.ts";
import { isSameSecret } from "../kernel/secrets.ts";
import { clean, oneLine, shorten } from "../kernel/wording/plain.ts";
import type { Choice } from "../paging/channel.ts";
import { answerToken } from "../paging/sending/message.ts";
import type { Handling } from "./handling.ts";
import { passOn } from "./handling.ts";
import { replyAddress, sendReply } from "./replies.ts";

/** A page as one recipient was sent it: what a keypress, an email's link, a reply or a bounce refers back to. */
export interface Sent {
  readonly deliveryId: number;
  readonly attempt: number;
  readonly pageId: string;
  readonly channel: ChannelName;
  readonly name: string;
  /** Absent for an address that is no person's, and for someone who is no longer listed. */
  readonly person: Person | undefined;
  readonly text: string;
  readonly choices: readonly Choice[];
}

/** By the delivery's id, where a provider has vouched for it; else by the token that the delivery carried. */
export async function findSent({ db, center }: Operator, by: number | string): Promise<Sent | undefined> {
  const deliveryId = typeof by === "string" ? Number(/^\d{1,15}(?=-)/.exec(by)?.[0] ?? 0) : by;
  const row = await db
    .selectFrom("deliveries")
    .innerJoin("pages", "pages.id", "deliveries.pageId")
    .select(["recipientKind", "recipientId", "recipientName", "channel", "attempts", "pageId", "content", "secret"])
    .where("deliveries.id", "=", deliveryId)
    .executeTakeFirst();
  if (!row || (typeof by === "string" && !isSameSecret(by, answerToken(row, deliveryId)))) return undefined;
  return {
    deliveryId,
    attempt: row.attempts,
    pageId: row.pageId,
    channel: row.channel,
    name: row.recipientName,
    person: row.recipientKind === "person" ? center.person(row.recipientId) : undefined,
    text: row.content.texts.email,
    choices: row.content.choices,
  };
}

/** Whoever a page was forwarded to cannot answer for its recipient, but dispatch should see what they wrote. */
export async function handleForwarded(op: Operation, from: string, sent: Sent, message: string): Promise<Handling> {
  const text = shorten(clean(message), TEXT_LIMIT);
  await log(op, "message.forwarded", `${op.actor.name} wrote: ${text}`);
  const { person, choices } = sent;
  // It may be their own other address. This takes no answer, so a machine that replies to it is not answered again.
  const notCounted = `A reply from ${oneLine(from)} was NOT counted as your answer, and was passed to dispatch. To answer, reply from this address.`;
  if (person && choices.length > 0)
    await sendReply(op, replyAddress(person, "email"), { ok: false, text: notCounted });
  const asRecipient = person ? { ...op, actor: asPerson(person, "email") } : op;
  return passOn(asRecipient, text, { why: "It was not counted as an answer.", telling: "in-turn" });
}
