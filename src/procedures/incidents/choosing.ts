import { isDispatcher, isOfficer } from "../../center/actors.ts";
import { namesOfPlace } from "../../conversation/answers/subjects.ts";
import { takeCode } from "../../conversation/command.ts";
import { NotUnderstood } from "../../conversation/unsure.ts";
import { naming } from "../../conversation/vocabulary/names.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { isPerson } from "../../paging/recipients.ts";
import { everyoneOn } from "./everyone.ts";
import { incidentByCode, openIncidents, resourcesOf } from "./store.ts";
import type { Incident } from "./tables.ts";
import { describeIncident } from "./wording.ts";

/** With more open than this, only a number says which is meant. */
const MOST_SEARCHED = 20;
const MOST_LISTED = 5;

/** Who may take a step besides the officers: the commander or, until there is one, anyone on the incident. */
export type OpenTo = "commander" | "first to arrive";

/** The incident whose number the words open with or, without one, the only one that the actor could mean. */
export async function takeIncident(
  op: Operation,
  words: string,
  commandName: string,
): Promise<{ incident: Incident; rest: string }> {
  const { code, rest } = takeCode(words);
  if (code !== undefined) return { incident: await requireIncident(op, code), rest };

  const open = await openIncidents(op, MOST_SEARCHED + 1);
  const theirs = isDispatcher(op.actor) || open.length > MOST_SEARCHED ? [] : await thoseOnWhich(op, open);
  const candidates = theirs.length > 0 || !isOfficer(op.actor) ? theirs : open;
  const [only] = candidates;
  if (only && candidates.length === 1) return { incident: only, rest };
  if (!only && open.length <= MOST_SEARCHED)
    throw new NotUnderstood(
      `Nothing was done: ${isOfficer(op.actor) ? "no incident is open" : "you are on no open incident"}.`,
    );
  const choices = candidates.slice(0, MOST_LISTED).map((incident) => `\n${describeIncident(incident)}`);
  throw new NotUnderstood(
    `Which incident? Nothing is done yet. Send it again with the number after ${commandName.toUpperCase()}:${choices.join("")}`,
  );
}

/** The same words whether or not it exists, so that nobody learns of incidents that are not theirs. */
export async function requireIncident(op: Operation, code: number): Promise<Incident> {
  const incident = await incidentByCode(op, code);
  if (incident && (isOfficer(op.actor) || (await isOn(op, incident)))) return incident;
  const none = isOfficer(op.actor) ? "there is no incident" : "you are on no incident";
  throw new NotUnderstood(
    `Nothing was done: ${none} ${code}. If that is part of your text, put the incident's number first.`,
  );
}

/** For an incident that `takeIncident` gave, which the actor is therefore on. */
export function requireRight({ actor }: Operation, incident: Incident, openTo: OpenTo): void {
  const isVacant = incident.commanderId === null && incident.facts.clicrs?.command === undefined;
  if (isOfficer(actor) || incident.commanderId === actor.id) return;
  if (openTo === "first to arrive" && isVacant) return;
  throw new NotUnderstood(
    `Nothing was done: that is for the commander of ${incident.code}, a duty officer or dispatch.`,
  );
}

/** Those of `incidents` that the actor is on. */
export async function thoseOnWhich(op: Operation, incidents: readonly Incident[]): Promise<Incident[]> {
  const theirs = [];
  for (const incident of incidents) if (await isOn(op, incident)) theirs.push(incident);
  return theirs;
}

/** They hear of it, or their unit has a resource on it. */
async function isOn(op: Operation, incident: Incident): Promise<boolean> {
  const { id, person } = op.actor;
  if ((await everyoneOn(op, incident)).some((recipient) => isPerson(recipient, id))) return true;
  return (await resourcesOf(op, incident)).some(({ unit }) => unit === person?.unit);
}

export const nameIncidents = naming.on(async (op, lexicon) => {
  for (const { code, place, facts } of await openIncidents(op, MOST_SEARCHED))
    for (const name of [String(code), ...[place, facts.name ?? ""].flatMap(namesOfPlace)]) {
      lexicon.add(name, "incident", String(code));
      lexicon.add(name, "place");
    }
});
