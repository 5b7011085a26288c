import { anyone, isDispatcher, isManager, isOfficer } from "../../../center/actors.ts";
import { formsFor } from "../../../conversation/form.ts";
import { latestLogId } from "../../../kernel/operations/log.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { readDesk } from "../../../paging/desk.ts";
import type { Procedure } from "../../../procedures/contract/procedure.ts";
import { commandsOf } from "../../../procedures/contract/procedure.ts";
import type { Need, Overview, View, Views } from "../../../procedures/contract/view.ts";
import type { ChannelHealth } from "./channels.ts";
import { channelHealth } from "./channels.ts";

declare module "../../../procedures/contract/view.ts" {
  interface Views {
    overview: Basics & Overview;
    account: { name: string };
  }
}

interface Basics {
  readonly center: { name: string; timeZone: string };
  readonly me: { isDispatcher: boolean; isOfficer: boolean; isManager: boolean };
  readonly isSandbox: boolean;
  readonly outSince: Date | null;
  readonly onCall: string | undefined;
  readonly channels: readonly ChannelHealth[];
  /** The latest line of the log, by which an action says how much its maker had seen. */
  readonly logId: number;
  readonly commands: readonly { name: string; usage: string; summary: string }[];
  /** The title of each form that the viewer may use, by its name. */
  readonly forms: Readonly<Record<string, string>>;
}

/** What is always in view, and the names that fields complete. Each procedure adds its own part. */
export function overviewView(procedures: readonly Procedure[], isSandbox: boolean): View<Views["overview"]> {
  return {
    may: anyone,
    isShared: true,
    async read(op) {
      const { actor, center } = op;
      const parts: Partial<Overview>[] = [];
      for (const procedure of procedures) parts.push((await procedure.overview?.(op)) ?? {});
      const audiences = isOfficer(actor) ? [...center.groups, ...center.config.people.map(({ id }) => id)] : [];
      const otherNames = [...parts.flatMap((part) => part.otherNames ?? []), ...audiences];
      const needs = parts.flatMap((part) => part.needs ?? []).sort((a, b) => rankOf(a) - rankOf(b));
      const alerts = parts.flatMap((part) => part.alerts ?? []);
      return Object.assign(await readBasics(op, procedures, isSandbox), ...parts, { otherNames, needs, alerts });
    },
  };
}

async function readBasics(op: Operation, procedures: readonly Procedure[], isSandbox: boolean): Promise<Basics> {
  const { actor, center } = op;
  const officer = isOfficer(actor);
  const commands = commandsOf(procedures, center);
  const { outSince, onCall } = await readDesk(op);
  return {
    center: { name: center.name, timeZone: center.timeZone },
    me: { isDispatcher: isDispatcher(actor), isOfficer: officer, isManager: isManager(actor) },
    isSandbox,
    outSince,
    onCall: officer ? onCall?.name : undefined,
    channels: await channelHealth(op),
    logId: await latestLogId(op),
    commands: commands
      .filter((command) => command.may(actor, center))
      .map(({ name, usage, summary }) => ({ name, usage, summary })),
    forms: Object.fromEntries(formsFor(commands, op).map(({ name, form }) => [name, form.title])),
  };
}

export const accountView: View<Views["account"]> = {
  may: anyone,
  read: async ({ actor }) => ({ name: actor.name }),
};

function rankOf({ isAlarm, isUrgent }: Need): number {
  return isAlarm ? 0 : isUrgent ? 1 : 2;
}
