import { isOfficer } from "../../../center/actors.ts";
import { findResource } from "../../../center/call-signs.ts";
import type { Person } from "../../../center/people.ts";
import { requirePlain } from "../../../conversation/remarks.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { noneCalled } from "../../../kernel/wording/names.ts";
import { hasWords, oneLine } from "../../../kernel/wording/plain.ts";
import { isTravellingToIncident } from "../../resources/statuses.ts";
import { labelledParts, missingParts, PARTS, readClicrs, readType } from "../clicrs.ts";
import { watchRelief } from "../relief.ts";
import { type Decision, decide, resourcesOf } from "../store.ts";
import type { Incident } from "../tables.ts";
import { describeIncident } from "../wording.ts";
import { echoed, step } from "./step.ts";

export const commandCommand = step({
  name: "command",
  aliases: ["take command", "transfer command"],
  usage: "command [INCIDENT] PERSON|RESOURCE|me",
  summary: "Take command of an incident, or transfer it",
  openTo: "first to arrive",
  async take(op, incident, words, text) {
    const typed = oneLine(words).replace(/^to /i, "");
    // COMMAND by itself is as likely a slip for COMMANDS.
    const isSelf = /^me\W*$/i.test(typed) || (!hasWords(typed) && /^take/i.test(text));
    const named = isSelf ? op.actor.person : op.center.findPerson(typed);
    const resource = isSelf || named ? undefined : findResource(op.center, typed);
    const commander = named?.name ?? resource?.id;
    if (!commander) throw nobodyNamed(op, incident, isSelf ? "" : typed);
    const previous = incident.facts.clicrs?.command ?? "";
    if (named && named.id === incident.commanderId) return `${commander} already has command of ${incident.code}.`;

    const person = named ?? op.center.findPerson(commander) ?? firstToArrive(op, incident);
    const { facts, columns } = handingTo(incident, person);
    const now = await decide(op, incident, {
      event: "command",
      text: previous ? `Command transferred from ${previous} to ${commander}` : `${commander} has command`,
      facts: { ...facts, clicrs: { ...incident.facts.clicrs, command: commander } },
      columns,
    });
    const told = await echoed(op, now, {
      title: "Command",
      template: "incident-command",
      variables: { commander, previous },
    });
    return `${commander} has command of ${describeIncident(now)}. ${told}`;
  },
});

export const fastAttackCommand = step({
  name: "fastattack",
  aliases: ["fast attack", "fast attack mode"],
  usage: "fastattack [INCIDENT] [RESOURCE]",
  summary: "Say that the first on scene is attacking, so that the next to arrive takes command",
  openTo: "first to arrive",
  async take(op, incident, words) {
    requirePlain(op, words);
    const resources = await resourcesOf(op, incident);
    const [first, ...others] = resources.filter(({ status }) => status === "on-scene");
    const typed =
      oneLine(words) || (others.length === 0 && first?.id) || op.actor.person?.name || "The first on scene";
    const attacker = findResource(op.center, typed)?.id ?? typed;
    const { facts, columns } = handingTo(incident, undefined);
    const now = await decide(op, incident, {
      event: "fast-attack",
      text: `${attacker} is in fast attack`,
      facts: { ...facts, fastAttack: attacker, clicrs: { ...incident.facts.clicrs, command: undefined } },
      columns,
    });
    const coming = resources.filter((resource) => isTravellingToIncident(resource) && resource.id !== attacker);
    const variables = { attacker, coming: coming.map(({ id }) => id).join(" ") };
    const told = await echoed(op, now, { title: "Fast attack", template: "incident-fast-attack", variables });
    return `${attacker} is in fast attack on ${describeIncident(now)}. ${told}`;
  },
});

export const clicrsCommand = step({
  name: "clicrs",
  usage: "clicrs [INCIDENT] PART TEXT; PART TEXT",
  summary: "Give command, location, type, communications, resources and staging: any, or all six in order",
  openTo: "first to arrive",
  async take(op, incident, words) {
    if (!hasWords(words)) {
      const lines = labelledParts(incident.facts.clicrs).map(({ label, text }) => `${label}: ${text}`);
      return [`CLICRS ${describeIncident(incident)}`, ...lines, describeMissing(incident)].join("\n");
    }
    const given = readClicrs(words);
    if (!given)
      throw new NotUnderstood(
        `Nothing was echoed. Begin each part with its name (${PARTS.join(", ")}), or give all six between semicolons.`,
      );

    const parts = labelledParts(given);
    const person = given.command ? commanderIn(op, incident, given.command) : undefined;
    const { facts, columns } = given.command ? handingTo(incident, person) : {};
    const type = readType(given.type ?? "") ?? incident.facts.type;
    const now = await decide(op, incident, {
      event: "clicrs",
      text: parts.map(({ label, text }) => `${label}: ${text}`).join("; "),
      facts: { ...facts, type, clicrs: { ...incident.facts.clicrs, ...given } },
      columns,
    });
    if (type !== incident.facts.type) await watchRelief(op, now);
    const missing = missingParts(now.facts.clicrs).join(", ");
    const told = await echoed(op, now, {
      title: "CLICRS",
      template: "incident-clicrs",
      variables: { parts, missing },
    });
    const commander = person && person.id !== incident.commanderId ? ` ${person.name} is the commander.` : "";
    return `CLICRS recorded for ${describeIncident(now)}.${commander} ${told} ${describeMissing(now)}`;
  },
});

/** Ends fast attack, and makes `person` the one who may run the incident. */
function handingTo(
  { commanderId, facts }: Incident,
  person: Person | undefined,
): Pick<Decision, "facts" | "columns"> {
  const formerCommanders = [...new Set([facts.formerCommanders ?? [], commanderId ?? []].flat())];
  return { facts: { fastAttack: undefined, formerCommanders }, columns: { commanderId: person?.id ?? null } };
}

/** "Ridge Command, Captain 1" names a person. Words that name none only give command its name. */
function commanderIn(op: Operation, incident: Incident, text: string): Person | undefined {
  const named = [text, ...text.split(/[,;()]| is /)].map((part) => op.center.findPerson(part)).find(Boolean);
  return named ?? op.center.person(incident.commanderId) ?? firstToArrive(op, incident);
}

/** An officer may be passing on what they heard. Anyone else who establishes command is its commander. */
function firstToArrive({ actor }: Operation, { commanderId }: Incident): Person | undefined {
  return commanderId === null && !isOfficer(actor) ? actor.person : undefined;
}

function nobodyNamed({ actor, center }: Operation, { code }: Incident, typed: string): Refusal {
  if (!hasWords(typed))
    return new Refusal(
      "invalid",
      `Nothing changed. Send TAKE COMMAND ${code}, or COMMAND ${code} and who has it. For a list: COMMANDS`,
    );
  const known = isOfficer(actor) ? center.config.people.map(({ id }) => id) : [];
  return new NotUnderstood(
    `${noneCalled("Nothing changed: no person or resource", typed, known)} For someone not listed: CLICRS ${code} COMMAND and the name.`,
  );
}

function describeMissing({ facts }: Incident): string {
  const missing = missingParts(facts.clicrs);
  return missing.length > 0 ? `Missing: ${missing.join(", ")}.` : "It is complete.";
}
