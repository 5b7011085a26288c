import type { ChannelName } from "../kernel/channels.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import type { Recipient } from "./recipients.ts";
import type { Priority } from "./tables.ts";

export const OPTED_OUT = "they have opted out of texts (texting START undoes it)";
const LANDLINE_ONLY = "they have only a landline, which is not called for a routine message";
const UNREACHABLE = "they have no phone, chat account or email that this gateway is set up to use";

/**
 * Every channel; or, for a notice, email only where there is nothing quicker; or, for a drill, every channel and
 * the landline of anyone who has no cell; or one channel alone.
 */
export type Reach = "every" | "quick" | "drill" | ChannelName;

export interface PlannedDelivery {
  readonly recipient: Recipient;
  readonly channel: ChannelName;
  readonly address: string;
  /** Why it cannot be sent. It is stored all the same, as failed, so that nobody is skipped in silence. */
  readonly failure?: string;
}

export async function planDeliveries(
  op: Operation,
  recipients: readonly Recipient[],
  priority: Priority,
  reach: Reach,
): Promise<PlannedDelivery[]> {
  const optOuts = await op.db.selectFrom("optOuts").select("number").execute();
  const optedOut = new Set(optOuts.map(({ number }) => number));

  return recipients.flatMap((recipient) => {
    const by = (...channels: ChannelName[]): PlannedDelivery[] =>
      channels.flatMap((channel) => {
        const address = recipient.contacts[channel];
        if (!address || !op.channels.has(channel)) return [];
        return [
          {
            recipient,
            channel,
            address,
            failure: channel === "sms" && optedOut.has(address) ? OPTED_OUT : undefined,
          },
        ];
      });
    if (reach !== "every" && reach !== "quick" && reach !== "drill") return by(reach);

    const planned = by("sms", "slack", "discord");
    if (reach !== "quick" || planned.every(({ failure }) => failure)) planned.push(...by("email"));
    const mustBeWoken = priority === "urgent" && recipient.dutyOfficerOf !== undefined;
    const mayCall = reach === "drill" || mustBeWoken || (planned.length === 0 && priority !== "routine");
    const calls = recipient.contacts.sms ? [] : by("voice");
    if (mayCall) planned.push(...calls);
    if (planned.length > 0) return planned;
    const failure = calls.length > 0 ? LANDLINE_ONLY : UNREACHABLE;
    return [{ recipient, channel: recipient.kind === "address" ? "email" : "sms", address: "", failure }];
  });
}
