import { anyone, isOfficer } from "../../../center/actors.ts";
import type { Command } from "../../../conversation/command.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { counted } from "../../../kernel/wording/plain.ts";
import { type OpenTo, requireRight, takeIncident } from "../choosing.ts";
import { type Echo, echo } from "../everyone.ts";
import { nextStepOf } from "../state.ts";
import { incidentById } from "../store.ts";
import type { Incident } from "../tables.ts";
import { describeIncident } from "../wording.ts";

/** An echo must fit a text whole. */
const WORDS_LIMIT = 1000;

interface Step extends Pick<Command, "name" | "aliases" | "usage" | "summary" | "isAlsoAnswer"> {
  readonly openTo?: OpenTo;
  /** `words` is what followed the incident's number in `text`. */
  take(op: Operation, incident: Incident, words: string, text: string): Promise<string>;
}

/** A command about one open incident. It can come at any time, and its answer ends with the next decision point. */
export function step({ take, openTo = "commander", ...command }: Step): Command {
  return {
    ...command,
    may: anyone,
    listedFor: isOfficer,
    async run(op, words, text) {
      if (words.length > WORDS_LIMIT)
        throw new Refusal("invalid", `NOT SENT: that is over the limit of ${WORDS_LIMIT} characters.`);
      const { incident, rest } = await takeIncident(op, words, command.name);
      requireRight(op, incident, openTo);
      requireOpen(incident);
      return withNextStep(op, incident, await take(op, incident, rest, text));
    },
  };
}

export function requireOpen(incident: Incident): void {
  if (!incident.closedAt) return;
  throw new Refusal(
    "conflict",
    `Nothing was done: ${describeIncident(incident)} is closed. To undo that: REOPEN ${incident.code}`,
  );
}

export async function withNextStep(op: Operation, { id }: Incident, said: string): Promise<string> {
  const incident = await incidentById(op, id);
  const next = incident && nextStepOf(op.center, incident);
  return next ? `${said}\nNext: ${next}` : said;
}

/** Echoes, and gives the sentence that says so. */
export async function echoed(op: Operation, incident: Incident, said: Echo): Promise<string> {
  const told = await echo(op, incident, said);
  return told === 0 ? "Nobody else is on it to tell." : `Told ${counted(told, "other")}.`;
}
