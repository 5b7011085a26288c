import type { ChannelName } from "../kernel/channels.ts";
import { covers, timeOfDay } from "../kernel/clock.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { prepare } from "../kernel/store/statement.ts";
import type { Recipient } from "./recipients.ts";
import type { OptOut, Priority } from "./tables.ts";

export const OPTED_OUT = "they have opted out of texts (texting START undoes it)";
const LANDLINE_ONLY = "they have only a landline, which is not called for a routine message";
const UNREACHABLE = "they have no phone, chat account or email that this gateway is set up to use";

/** The order in which a notice tries a person's channels. A text is what someone in the field will see. */
export const IN_TURN: readonly ChannelName[] = ["sms", "slack", "discord", "pushover", "email", "pager"];
const CHAT_FIRST: readonly ChannelName[] = [...new Set<ChannelName>(["slack", "discord", ...IN_TURN])];

/**
 * Every channel; or the first that works, with chat before a text if it can wait or has buttons; or, for a drill, every
 * channel by each of its providers, and the landline of anyone who has no cell; or one channel by name.
 */
export type Reach = "every" | "one" | "chat-first" | "drill" | ChannelName;

export function isByOneChannel(reach: Reach): reach is "one" | "chat-first" {
  return reach === "one" || reach === "chat-first";
}

export interface PlannedDelivery {
  readonly recipient: Recipient;
  readonly channel: ChannelName;
  readonly address: string;
  /** Why it cannot be sent. It is stored all the same, as failed, so that nobody is skipped in silence. */
  readonly failure?: string;
  /** The provider to try first, and those that may not be tried. */
  readonly provider?: string;
  readonly barred?: readonly string[];
}

export const selectOptOuts = prepare((db) =>
  db.selectFrom("optOuts").select(["number", "at", "provider", "extent"]),
);

export async function planDeliveries(
  op: Operation,
  recipients: readonly Recipient[],
  priority: Priority,
  reach: Reach,
): Promise<PlannedDelivery[]> {
  const optOuts = new Map((await op.transaction.read(selectOptOuts({}))).map((row) => [row.number, row]));

  return recipients.flatMap((recipient) => {
    const by = (...channels: ChannelName[]): PlannedDelivery[] =>
      channels.flatMap((channel) => {
        const address = recipient.contacts[channel];
        if (!address || !op.channels.has(channel)) return [];
        return [{ recipient, channel, address, ...(channel === "sms" && heeding(op, optOuts.get(address))) }];
      });
    if (reach !== "every" && reach !== "drill" && !isByOneChannel(reach)) return by(reach);

    const { routine = [], callAtOnce } =
      (recipient.kind === "person" && op.center.person(recipient.id)?.rules) || {};
    const usual = by(...(reach === "chat-first" ? CHAT_FIRST : IN_TURN));
    const chosen = usual.filter(({ channel, failure }) => routine.includes(channel) && !failure);
    const all = priority === "routine" && reach !== "drill" && chosen.length > 0 ? chosen : usual;
    const first = isByOneChannel(reach) && all.find(({ failure }) => !failure);
    const planned = first ? [first] : reach === "drill" ? all.flatMap((one) => byEachProvider(op, one)) : all;
    const mustBeWoken = priority === "urgent" && recipient.dutyOfficerOf !== undefined;
    const mayCall = reach === "drill" || mustBeWoken || (planned.length === 0 && priority !== "routine");
    const calls = recipient.contacts.sms ? [] : by("voice");
    if (priority === "urgent" && callAtOnce && covers(callAtOnce, timeOfDay(op.now, op.center.timeZone)))
      planned.push(...by("voice"));
    else if (mayCall) planned.push(...calls);
    if (planned.length > 0) return planned;
    const failure = calls.length > 0 ? LANDLINE_ONLY : UNREACHABLE;
    return [{ recipient, channel: recipient.kind === "address" ? "email" : "sms", address: "", failure }];
  });
}

function heeding(
  op: Operation,
  optOut: OptOut | undefined,
): Pick<PlannedDelivery, "failure" | "provider" | "barred"> {
  if (!optOut) return {};
  const providers = op.channels.get("sms")?.providers ?? [];
  const { extent } = optOut;
  const provider = providers.find((name) => extent === (name === optOut.provider ? "presumed" : "there"));
  return provider ? onlyBy(provider, providers) : { failure: OPTED_OUT };
}

/** A standby that is never used is dead when it is needed. */
function byEachProvider(op: Operation, delivery: PlannedDelivery): PlannedDelivery[] {
  const providers = op.channels.get(delivery.channel)?.providers ?? [];
  if (delivery.failure || delivery.barred) return [delivery];
  return providers.map((provider) => ({
    ...delivery,
    ...onlyBy(provider, providers),
  }));
}

function onlyBy(provider: string, providers: readonly string[]): Pick<PlannedDelivery, "provider" | "barred"> {
  return { provider, barred: providers.filter((other) => other !== provider) };
}
