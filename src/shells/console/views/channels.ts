import { sql } from "kysely";
import type { ChannelName } from "../../../kernel/channels.ts";
import { CHANNELS, TRAITS } from "../../../kernel/channels.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import type { Delivery } from "../../../paging/tables.ts";
import { wasSent } from "../../../paging/tables.ts";

const RECENT_DELIVERIES = 500;

export interface ChannelHealth {
  readonly channel: ChannelName;
  /** With its provider, where the channel has more than one. */
  readonly label: string;
  readonly state: "ok" | "idle" | "trouble" | "off";
  readonly reason: string | null;
}

type Tried = Pick<Delivery, "state" | "reason" | "address">;

export async function channelHealth(op: Operation): Promise<ChannelHealth[]> {
  const outages = await op.db.selectFrom("outages").selectAll().execute();
  const recent = await op.db
    .selectFrom("deliveries")
    .select(["channel", "provider", "state", "reason", "address"])
    .where("attempts", ">", 0)
    .where("id", ">", sql<number>`(select max(id) from deliveries) - ${RECENT_DELIVERIES}`)
    .where("state", "!=", "cancelled")
    .orderBy("id", "desc")
    .execute();
  return CHANNELS.flatMap((channel): ChannelHealth[] => {
    const { label, isExtra } = TRAITS[channel];
    const providers = op.channels.get(channel)?.providers;
    if (!providers) return isExtra ? [] : [{ channel, label, state: "off", reason: null }];
    return providers.map((provider) => {
      const tried = recent.filter((one) => one.channel === channel && (one.provider ?? providers[0]) === provider);
      const outage = channel === "sms" ? outages.find((one) => one.provider === provider) : undefined;
      const reason = outage?.reason ?? troubleIn(tried, channel);
      const state = reason ? "trouble" : tried.length > 0 ? "ok" : "idle";
      return { channel, label: providers.length > 1 ? `${label} by ${provider}` : label, state, reason };
    });
  });
}

/** A provider is in trouble while it is being retried, or when all that it was given since its last success has failed. */
function troubleIn(newestFirst: readonly Tried[], channel: ChannelName): string | null {
  const lastSuccess = newestFirst.findIndex(wasSent);
  const since = newestFirst.slice(0, lastSuccess === -1 ? undefined : lastSuccess).filter(({ reason }) => reason);
  // One dead phone says nothing about the provider. A webhook has no provider but its one address.
  const isTrouble =
    since.some(
      ({ state, reason }) => state !== "failed" || /token|credentials|password|suspended|quota/.test(reason ?? ""),
    ) || new Set(since.map(({ address }) => address)).size > (channel === "webhook" ? 0 : 2);
  return isTrouble ? (since[0]?.reason ?? null) : null;
}
