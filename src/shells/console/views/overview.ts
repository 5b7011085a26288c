import { sql } from "kysely";
import { CHANNELS, type ChannelName } from "../../../center/people.ts";
import { after, HOUR } from "../../../kernel/clock.ts";
import { anyone, isDispatcher, isOfficer } from "../../../kernel/operations/actor.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { readDesk } from "../../../paging/desk.ts";
import { RANK, wasSent } from "../../../paging/tables.ts";
import type { View } from "../../../procedures/contract/view.ts";
import { readPlanning } from "../../../procedures/duty/planning.ts";
import type { Mode } from "../../../procedures/modes/config.ts";
import { readState } from "../../../procedures/modes/state.ts";
import { maySee, visibleUnits } from "../../../procedures/resources/access.ts";

const RECENT_DELIVERIES = 500;

export interface ChannelHealth {
  readonly channel: ChannelName;
  readonly state: "ok" | "idle" | "trouble" | "off";
  readonly reason: string | null;
}

/** What is always in view, and the names that fields complete. */
export interface Overview {
  readonly center: { name: string; timeZone: string };
  readonly me: { name: string; isDispatcher: boolean; isOfficer: boolean };
  readonly isSandbox: boolean;
  readonly outSince: Date | null;
  readonly onCall: string | undefined;
  readonly planningLevel: number | undefined;
  readonly modes: readonly { name: string; mode: Mode }[];
  readonly channels: readonly ChannelHealth[];
  /** Recent deliveries of pressing pages that failed, and pages that nobody took. A new one sounds the alarm. */
  readonly failures: readonly string[];
  readonly commands: readonly { name: string; usage: string; summary: string }[];
  readonly zones: readonly string[];
  readonly resources: readonly string[];
  readonly otherNames: readonly string[];
}

export const overviewView: View<Overview> = {
  may: anyone,
  async read(op, { commands, isSandbox }) {
    const { actor, center } = op;
    const { config } = center;
    const officer = isOfficer(actor);
    const { outSince, onCall } = await readDesk(op);
    const modes = [];
    for (const { id, name } of config.weatherZones) modes.push({ name, mode: (await readState(op, id)).mode });
    return {
      center: { name: center.name, timeZone: center.timeZone },
      me: { name: actor.name, isDispatcher: isDispatcher(actor), isOfficer: officer },
      isSandbox,
      outSince,
      onCall: officer ? onCall?.name : undefined,
      planningLevel: config.dutyDay ? (await readPlanning(op)).level : undefined,
      modes,
      channels: await channelHealth(op),
      failures: officer ? await recentFailures(op) : [],
      commands: commands
        .filter((command) => command.may(actor, center))
        .map(({ name, usage, summary }) => ({ name, usage, summary })),
      zones: config.responseZones.map(({ name }) => name),
      resources: config.resources.filter(({ unit }) => maySee(actor, unit)).map(({ id }) => id),
      otherNames: [
        ...visibleUnits(actor, center).map(({ id }) => id),
        ...config.weatherZones.map(({ id }) => id),
        ...(officer ? [...center.groups, ...config.people.map(({ id }) => id)] : []),
      ],
    };
  },
};

/** A channel is in trouble while it is retrying, or when all that it tried since its last success has failed. */
async function channelHealth(op: Operation): Promise<ChannelHealth[]> {
  const recent = await op.db
    .selectFrom("deliveries")
    .select(["channel", "state", "reason", "address"])
    .where("attempts", ">", 0)
    .where("id", ">", sql<number>`(select max(id) from deliveries) - ${RECENT_DELIVERIES}`)
    .where("state", "!=", "cancelled")
    .orderBy("id", "desc")
    .execute();
  return CHANNELS.map((channel) => {
    const tried = recent.filter((delivery) => delivery.channel === channel);
    const lastSuccess = tried.findIndex(wasSent);
    const since = tried.slice(0, lastSuccess === -1 ? undefined : lastSuccess).filter(({ reason }) => reason);
    // One dead phone says nothing about the provider.
    const isTrouble =
      since.some(
        ({ state, reason }) => state !== "failed" || /token|credentials|password|suspended/.test(reason ?? ""),
      ) || new Set(since.map(({ address }) => address)).size > 2;
    const state = !op.channels.has(channel) ? "off" : isTrouble ? "trouble" : tried.length > 0 ? "ok" : "idle";
    return { channel, state, reason: state === "trouble" ? (since[0]?.reason ?? null) : null };
  });
}

async function recentFailures(op: Operation): Promise<string[]> {
  const since = after(op.now, -HOUR);
  const { rows } = await sql<{ id: string }>`
    select deliveries.id::text from pages join deliveries on page_id = pages.id
    where pages.created_at > ${since} and code is not null and rank < ${RANK.routine} and report is not null and revises is null
    union all
    select id::text from pages where created_at > ${since} and escalated_at is not null`.execute(op.db);
  return rows.map(({ id }) => id);
}
