import type { Person } from "../center/people.ts";
import { addressOf } from "../center/people.ts";
import type { ChannelName } from "../kernel/channels.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { sendPage } from "../paging/pages.ts";
import type { Recipient } from "../paging/recipients.ts";
import { toPerson } from "../paging/recipients.ts";
import type { Reply } from "./tables.ts";

export interface ReplyAddress {
  readonly recipient: Recipient;
  readonly channel: ChannelName;
  /** Of the mail that is being answered. */
  readonly thread?: readonly string[];
}

/** To a person, by the number or account that they wrote from if that is given. */
export function replyAddress(
  person: Person,
  channel: ChannelName,
  address = addressOf(person, channel),
): ReplyAddress {
  return { recipient: { ...toPerson(person), contacts: { [channel]: address } }, channel };
}

export async function sendReply(
  op: Operation,
  { recipient, channel, thread }: ReplyAddress,
  reply: Reply,
): Promise<void> {
  // A text to the standby's number is answered from that number.
  const standbys = op.channels.get(channel)?.providers.slice(1);
  await sendPage(op, {
    kind: "notice",
    title: reply.text,
    priority: "announcement",
    to: [recipient],
    wording: { template: "reply", variables: { text: reply.text } },
    reach: channel,
    provider: standbys?.find((name) => name === op.actor.provider),
    table: reply.table,
    thread,
  });
}
