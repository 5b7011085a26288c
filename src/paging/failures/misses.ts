import { phoneOf } from "../../center/phones.ts";
import { TRAITS } from "../../kernel/channels.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { listed } from "../../kernel/wording/plain.ts";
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

function channelsOf(deliveries: readonly Delivery[]): string {
  const isSeen = ({ channel, state }: Delivery): boolean => channel === "pushover" && state === "delivered";
  return listed([
    ...new Set(deliveries.map((one) => (isSeen(one) ? "seen in Pushover" : TRAITS[one.channel].word))),
  ]);
}

function troubleWith(delivery: Delivery): string[] {
  const { channel, address, state, reason, provider, barred, attempts } = delivery;
  // Such as each of a drill's two texts.
  const isOfOneProvider = barred.length > 0 && attempts === 1;
  if (state === "failed")
    return [
      address
        ? `${TRAITS[channel].word}${isOfOneProvider ? ` by ${provider}` : ""} failed: ${reason}`
        : (reason ?? ""),
    ];
  return isPending(delivery) && reason ? [`${TRAITS[channel].word} not sent yet, still trying: ${reason}`] : [];
}
