import { isDispatcher, isOfficer } from "../../center/actors.ts";
import { namesOfPlace } from "../../conversation/answers/subjects.ts";
import { takeCode } from "../../conversation/command.ts";
import { isAsWritten, NotUnderstood, whether, which } from "../../conversation/unsure.ts";
import { naming } from "../../conversation/vocabulary/names.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { isSameName, takeName } from "../../kernel/wording/names.ts";
import { isPerson } from "../../paging/recipients.ts";
import { readResources } from "../resources/state.ts";
import { isCommitted } from "../resources/statuses.ts";
import { outOfArea } from "../rotation/assignments/records.ts";
import { everyoneOn } from "./everyone.ts";
import { incidentByCode, openIncidents, resourcesOf } from "./store.ts";
import type { Incident } from "./tables.ts";
import { describeIncident } from "./wording.ts";

/** With more open than this, only a number says which is meant. */
export const MOST_SEARCHED = 20;
const MOST_LISTED = 5;
const MOST_BY_DIGIT = 3;

/** Who may take a step besides the officers: the commander or, until there is one, anyone on the incident. */
export type OpenTo = "commander" | "first to arrive" | "anyone on it";

/**
 * The incident whose number or name the words open with or, without one, the only one that the actor is on. A dispatcher
 * is on them all. `opening` is what comes before the number. For a command that `takesAName`, only a number says which.
 */
export async function takeIncident(
  op: Operation,
  words: string,
  opening: string,
  takesAName = false,
): Promise<{ incident: Incident; rest: string }> {
  const { code, rest } = takeCode(words);
  if (code !== undefined) return { incident: await requireIncident(op, code), rest };

  const open = await openIncidents(op, MOST_SEARCHED + 1);
  const named = takeName(words, (typed) =>
    open.find(({ facts }) => facts.name && isSameName(facts.name, typed.replace(/ fire$/i, ""))),
  );
  if (named && !takesAName) return { incident: await requireIncident(op, named.found.code), rest: named.rest };
  const theirs = isDispatcher(op.actor) ? open : open.length > MOST_SEARCHED ? [] : await thoseOnWhich(op, open);
  const isElsewhereToo = theirs.length > 0 && (await isOnAnotherCall(op));
  const [only] = theirs;
  if (only && theirs.length === 1 && !isElsewhereToo) return { incident: only, rest };
  if (theirs.length > 1 && theirs.length <= MOST_BY_DIGIT && !isElsewhereToo && !isAsWritten(op))
    throw which(
      theirs.toReversed().map((one) => ({
        label: describeIncident(one),
        commands: [`${opening} ${one.code} ${rest}`],
        isRespelt: true,
      })),
    );

  const known = theirs.length > 0 || !isOfficer(op.actor) ? theirs : open;
  if (known.length === 0 && open.length <= MOST_SEARCHED)
    throw new NotUnderstood(
      `Nothing was done: ${isOfficer(op.actor) ? "no incident is open" : "you are on no open incident"}.`,
    );
  const why = isElsewhereToo
    ? " Your unit is on another call too."
    : theirs.length === 0 && known.length <= MOST_SEARCHED
      ? " You are on none."
      : "";
  const choices = known.slice(0, MOST_LISTED).map((incident) => `\n${describeIncident(incident)}`);
  throw new NotUnderstood(
    `Which incident?${why} Nothing is done yet. Send it again with the number after ${opening.toUpperCase()}:${choices.join("")}`,
  );
}

/** A house fire has no incident here, and what is said of it must not be taken for the wildfire. */
async function isOnAnotherCall(op: Operation): Promise<boolean> {
  if (isDispatcher(op.actor)) return false;
  const elsewhere = await outOfArea(op);
  return (await readResources(op)).some(
    (one) => one.unit === op.actor.person?.unit && isCommitted(one) && !one.reportId && !elsewhere.includes(one.id),
  );
}

/** Someone who is not on an incident is asked before they do to it what is hard to undo. `what` completes "Reply 1 to". */
export async function confirmIfOutsider(
  op: Operation,
  incident: Incident,
  what: string,
  command: string,
): Promise<void> {
  if (isDispatcher(op.actor) || isAsWritten(op) || (await isOn(op, incident))) return;
  throw whether(`${what} ${describeIncident(incident)}, which you are not on`, command);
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
  if (isOfficer(actor) || incident.commanderId === actor.id || openTo === "anyone on it") return;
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
