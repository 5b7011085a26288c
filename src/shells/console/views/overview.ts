import { sql } from "kysely";
import { anyone, isDispatcher, isManager, isOfficer } from "../../../center/actors.ts";
import { after, HOUR } from "../../../kernel/clock.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { readDesk } from "../../../paging/desk.ts";
import { RANK } from "../../../paging/tables.ts";
import type { Procedure } from "../../../procedures/contract/procedure.ts";
import { commandsOf } from "../../../procedures/contract/procedure.ts";
import type { Overview, View, Views } from "../../../procedures/contract/view.ts";
import type { ChannelHealth } from "./channels.ts";
import { channelHealth } from "./channels.ts";

declare module "../../../procedures/contract/view.ts" {
  interface Views {
    overview: Basics & Overview;
  }
}

interface Basics {
  readonly center: { name: string; timeZone: string };
  readonly me: { name: string; isDispatcher: boolean; isOfficer: boolean; isManager: boolean };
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
    me: { name: actor.name, isDispatcher: isDispatcher(actor), isOfficer: officer, isManager: isManager(actor) },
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

async function recentFailures(op: Operation): Promise<string[]> {
  const since = after(op.now, -HOUR);
  const { rows } = await sql<{ id: string }>`
    select deliveries.id::text from pages join deliveries on page_id = pages.id
    where pages.created_at > ${since} and code is not null and rank < ${RANK.routine} and report is not null and revises is null
    union all
    select id::text from pages where created_at > ${since} and escalated_at is not null`.execute(op.db);
  return rows.map(({ id }) => id);
}
