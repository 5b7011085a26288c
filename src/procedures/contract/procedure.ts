import type { Center } from "../../center/center.ts";
import type { ConfigPart } from "../../center/config.ts";
import type { Command, CommandContext } from "../../conversation/command.ts";
import type { Feed } from "../../conversation/feed.ts";
import type { Listener } from "../../kernel/operations/hooks.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import type { Question } from "../../paging/questions/question.ts";
import type { Route } from "./route.ts";
import type { Overview, View, Views } from "./view.ts";

/** What commands are for, in the order that help lists them. */
const JOBS = [
  "Pages",
  "Fires",
  "A growing fire",
  "Resources",
  "Station coverage",
  "The duty day",
  "Weather and modes",
  "Orders",
  "Messages",
  "Yourself",
] as const;

export type Job = (typeof JOBS)[number];

/** All that a folder of rules adds to the gateway. It brings no sender and no timer of its own. */
export interface Procedure extends ConfigPart {
  /** A center that has not configured it does not see its commands. */
  isConfigured?(center: Center): boolean;
  feeds?(center: Center): Feed[];
  /** The heading that its commands are listed under. */
  readonly job?: Job;
  readonly commands?: readonly Command[];
  /** What its pages ask, where that is more than an acknowledgement. */
  readonly questions?: readonly Question[];
  readonly routes?: readonly Route[];
  /** The data of its views in the console. */
  readonly views?: { readonly [Name in keyof Views]?: View<Views[Name]> };
  /** Its part of what the console always shows. */
  overview?(op: Operation): Promise<Partial<Overview>>;
  readonly deadlines?: readonly Deadline[];
  readonly listeners?: readonly Listener[];
}

export function isConfigured(procedure: Procedure, center: Center): boolean {
  return procedure.isConfigured?.(center) ?? true;
}

export function commandsOf(procedures: readonly Procedure[], center: Center): Command[] {
  return procedures.flatMap((procedure) => (isConfigured(procedure, center) ? (procedure.commands ?? []) : []));
}

export function feedsOf(procedures: readonly Procedure[], center: Center): Feed[] {
  return procedures.flatMap((procedure) => procedure.feeds?.(center) ?? []);
}

/** The commands that an actor is shown, under each job that has any. */
export function commandsByJob(
  procedures: readonly Procedure[],
  { actor, center }: CommandContext,
): { job: Job; commands: Command[] }[] {
  return JOBS.map((job) => ({
    job,
    commands: commandsOf(
      procedures.filter((procedure) => procedure.job === job),
      center,
    ).filter(({ may, listedFor }) => may(actor, center) && (listedFor?.(actor) ?? true)),
  })).filter(({ commands }) => commands.length > 0);
}
