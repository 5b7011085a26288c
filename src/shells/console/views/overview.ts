import { sql } from "kysely";
import { anyone, isDispatcher, isOfficer } from "../../../center/actors.ts";
import type { ChannelName } from "../../../kernel/channels.ts";
import { CHANNELS } from "../../../kernel/channels.ts";
import { after, HOUR } from "../../../kernel/clock.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { readDesk } from "../../../paging/desk.ts";
import { RANK, wasSent } from "../../../paging/tables.ts";
import type { Procedure } from "../../../procedures/contract/procedure.ts";
import { commandsOf } from "../../../procedures/contract/procedure.ts";
import type { Overview, View, Views } from "../../../procedures/contract/view.ts";

declare module "../../../procedures/contract/view.ts" {
  interface Views {
    overview: Basics & Overview;
  }
}

const RECENT_DELIVERIES = 500;

export interface ChannelHealth {
  readonly channel: ChannelName;
  readonly state: "ok" | "idle" | "trouble" | "off";
  readonly reason: string | null;
}

interface Basics {
  readonly center: { name: string; timeZone: string };
  readonly me: { name: string; isDispatcher: boolean; isOfficer: boolean };
  readonly isSandbox: boolean;
  readonly outSince: Date | null;
  readonly onCall: string | undefined;
  readonly channels: readonly ChannelHealth[];
  /** Recent deliveries of pressing pages that failed, and pages that nobody took. A new one sounds the alarm. */
  readonly failures: readonly string[];
  readonly commands: readonly { name: string; usage: string; summary: string }[];
}

/** What is always in view, and the names that fields complete. Each procedure adds its own part. */
export function overviewView(procedures: readonly Procedure[], isSandbox: boolean): View<Views["overview"]> {
  return {
    may: anyone,
    async read(op) {
      const { actor, center } = op;
      const parts: Partial<Overview>[] = [];
      for (const procedure of procedures) parts.push((await procedure.overview?.(op)) ?? {});
      const audiences = isOfficer(actor) ? [...center.groups, ...center.config.people.map(({ id }) => id)] : [];
      const otherNames = [...parts.flatMap((part) => part.otherNames ?? []), ...audiences];
      return Object.assign(await readBasics(op, procedures, isSandbox), ...parts, { otherNames });
    },
  };
}

async function readBasics(op: Operation, procedures: readonly Procedure[], isSandbox: boolean): Promise<Basics> {
  const { actor, center } = op;
  const officer = isOfficer(actor);
  const { outSince, onCall } = await readDesk(op);
  return {
    center: { name: center.name, timeZone: center.timeZone },
    me: { name: actor.name, isDispatcher: isDispatcher(actor), isOfficer: officer },
    isSandbox,
    outSince,
    onCall: officer ? onCall?.name : undefined,
    channels: await channelHealth(op),
    failures: officer ? await recentFailures(op) : [],
    commands: commandsOf(procedures, center)
      .filter((command) => command.may(actor, center))
      .map(({ name, usage, summary }) => ({ name, usage, summary })),
  };
}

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
