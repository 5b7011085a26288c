import type { Person } from "../center/people.ts";
import type { ChannelName } from "../kernel/channels.ts";
import type { Operator } from "../kernel/operations/operation.ts";
import { isSameSecret } from "../kernel/secrets.ts";
import type { Choice } from "../paging/channel.ts";
import { answerToken } from "../paging/sending/message.ts";

/** A page as one recipient was sent it: what a keypress, an email's link, a reply or a bounce refers back to. */
export interface Sent {
  readonly deliveryId: number;
  readonly attempt: number;
  readonly providerId: string | null;
  readonly pageId: string;
  readonly channel: ChannelName;
  readonly name: string;
  /** Absent for an address that is no person's, and for someone who is no longer listed. */
  readonly person: Person | undefined;
  readonly title: string;
  readonly text: string;
  /** As a call reads it. */
  readonly spoken: string;
  readonly isClosed: boolean;
  readonly choices: readonly Choice[];
}

/** By the delivery's id, where a provider has vouched for it; else by the token that the delivery carried. */
export async function findSent({ db, center }: Operator, by: number | string): Promise<Sent | undefined> {
  const deliveryId = typeof by === "string" ? Number(/^\d{1,15}(?=-)/.exec(by)?.[0] ?? 0) : by;
  const row = await db
    .selectFrom("deliveries")
    .innerJoin("pages", "pages.id", "deliveries.pageId")
    .select([
      "recipientKind",
      "recipientId",
      "recipientName",
      "channel",
      "attempts",
      "providerId",
      "pageId",
      "title",
      "content",
      "secret",
      "closedAt",
    ])
    .where("deliveries.id", "=", deliveryId)
    .executeTakeFirst();
  if (!row || (typeof by === "string" && !isSameSecret(by, answerToken(row, deliveryId)))) return undefined;
  return {
    deliveryId,
    attempt: row.attempts,
    providerId: row.providerId,
    pageId: row.pageId,
    channel: row.channel,
    name: row.recipientName,
    person: row.recipientKind === "person" ? center.person(row.recipientId) : undefined,
    title: row.title,
    text: row.content.texts.email,
    spoken: row.content.texts.voice,
    isClosed: row.closedAt !== null,
    choices: row.content.choices,
  };
}

export function findAttempt(
  { db }: Operator,
  provider: string,
  providerId: string,
): Promise<Pick<Sent, "deliveryId" | "attempt"> | undefined> {
  return db
    .selectFrom("deliveries")
    .select(["id as deliveryId", "attempts as attempt"])
    .where((row) => row.and({ channel: "sms", provider, providerId }))
    .executeTakeFirst();
}
