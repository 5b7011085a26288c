import { phoneOf } from "../../center/phones.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { CHANNEL_WORDS } from "../media.ts";
import { type Delivery, isPending, wasSent } from "../tables.ts";

/** One recipient's trouble with one page, in the words that a dispatcher needs. */
export interface Miss {
  readonly name: string;
  /** The number to call, or nothing if none is listed. */
  readonly phone: string;
  readonly why: string;
  /** The channels by which the page did go, or nothing. */
  readonly sentBy: string;
}

export function describeMiss(op: Operation, deliveries: readonly [Delivery, ...Delivery[]]): Miss {
  const [{ recipientKind, recipientId, recipientName }] = deliveries;
  return {
    name: recipientName,
    phone: recipientKind === "person" ? phoneOf(op, recipientId) : "",
    why: [...new Set(deliveries.flatMap(troubleWith))].join("; "),
    sentBy: channelsOf(deliveries.filter(wasSent)),
  };
}

export function channelsOf(deliveries: readonly Delivery[]): string {
  return listed([...new Set(deliveries.map(({ channel }) => CHANNEL_WORDS[channel]))]);
}

function troubleWith(delivery: Delivery): string[] {
  const { channel, address, state, reason } = delivery;
  if (state === "failed") return [address ? `${CHANNEL_WORDS[channel]} failed: ${reason}` : (reason ?? "")];
  return isPending(delivery) && reason ? [`${CHANNEL_WORDS[channel]} not sent yet, still trying: ${reason}`] : [];
}
