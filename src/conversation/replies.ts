import type { Person } from "../center/people.ts";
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
export function replyAddress(person: Person, channel: ChannelName, address = person[channel]): ReplyAddress {
  return { recipient: { ...toPerson(person), contacts: { [channel]: address } }, channel };
}

export async function sendReply(
  op: Operation,
  { recipient, channel, thread }: ReplyAddress,
  reply: Reply,
): Promise<void> {
  await sendPage(op, {
    kind: "notice",
    title: reply.text,
    priority: "announcement",
    to: [recipient],
    wording: { template: "reply", variables: { text: reply.text } },
    reach: channel,
    table: reply.table,
    thread,
  });
}
