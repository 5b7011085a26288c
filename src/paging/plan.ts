import type { ChannelName } from "../center/sections/people.ts";
import type { Operation } from "../operations/operation.ts";
import type { Recipient } from "./recipients.ts";
import type { Priority } from "./tables.ts";

export const OPTED_OUT = "they have opted out of texts (texting START undoes it)";
const UNREACHABLE = "they have no phone, chat account or email that this gateway is set up to use";

/** Every channel; or, for a notice, email only where there is nothing quicker; or one channel alone. */
export type Reach = "every" | "quick" | ChannelName;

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
    if (reach !== "every" && reach !== "quick") return by(reach);

    const planned = by("sms", "slack", "discord");
    if (reach === "every" || planned.every(({ failure }) => failure)) planned.push(...by("email"));
    const mustBeWoken = priority === "urgent" && recipient.dutyOfficerOf !== undefined;
    const landlineOnly = !recipient.contacts.sms && (mustBeWoken || planned.length === 0);
    if (landlineOnly && priority !== "routine") planned.push(...by("voice"));
    if (planned.length > 0) return planned;
    return [
      { recipient, channel: recipient.kind === "address" ? "email" : "sms", address: "", failure: UNREACHABLE },
    ];
  });
}
