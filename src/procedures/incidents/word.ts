import { isDispatcher } from "../../center/actors.ts";
import { Hook } from "../../kernel/operations/hooks.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { heardFrom } from "../resources/status-checks.ts";
import { incidentById, resourcesOf } from "./store.ts";
import type { Incident } from "./tables.ts";

/** Something has been said of an open incident. A listener may add lines for whoever said it to `notes`. */
export const wordOfIncident = new Hook<{
  readonly incident: Incident;
  readonly words: string;
  readonly notes: string[];
}>();

/** Call once words about an incident have been acted on. Gives more lines for the reply. */
export async function heed(op: Operation, { id }: Incident, words: string): Promise<string[]> {
  const incident = await incidentById(op, id);
  if (!incident || incident.closedAt) return [];
  // A dispatcher passes on what came by radio, and a commander speaks for all who are there.
  const speaksForAll = isDispatcher(op.actor) || incident.commanderId === op.actor.id;
  await heardFrom(
    op,
    (await resourcesOf(op, incident)).filter(({ unit }) => speaksForAll || unit === op.actor.person?.unit),
  );
  const notes: string[] = [];
  await wordOfIncident.run(op, { incident, words, notes });
  return notes;
}
