import { isOfficer } from "../../../center/actors.ts";
import { findResource } from "../../../center/call-signs.ts";
import type { Center } from "../../../center/center.ts";
import { takeCode } from "../../../conversation/command.ts";
import { among, REQUIRED, typedField } from "../../../conversation/fields.ts";
import { requirePlain } from "../../../conversation/remarks.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import type { Actor } from "../../../kernel/operations/actor.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { noneCalled } from "../../../kernel/wording/names.ts";
import { hasWords, oneLine } from "../../../kernel/wording/plain.ts";
import { isTravellingToIncident } from "../../resources/statuses.ts";
import { asCommandName, firstToArrive, handingTo } from "../commanders.ts";
import { echo } from "../echoes.ts";
import { decide, resourcesOf } from "../store.ts";
import type { Incident } from "../tables.ts";
import { describeIncident } from "../wording.ts";
import { step } from "./step.ts";

export const commandCommand = step({
  name: "command",
  aliases: ["take command", "transfer command"],
  usage: "command [INCIDENT] PERSON|RESOURCE|me [as NAME]",
  summary: "Take command of an incident, or transfer it",
  form: {
    title: "Command",
    fields: [
      typedField("who", "Who has it", "A person or a resource", { ...REQUIRED, suggest: among(commanders) }),
      typedField("name", "Called", "Its name on the radio"),
    ],
    words: ({ who, name }) => [who, name && `as ${name}`],
  },
  openTo: "first to arrive",
  grave: "change command of",
  takesAName: true,
  // COMMAND by itself is as likely a slip for COMMANDS.
  arrange(_op, words, text) {
    const { code = "", rest } = takeCode(words);
    return /^take/i.test(text) && /^(?:\W*$|as )/i.test(rest) ? `${code} me ${rest}`.trim() : words;
  },
  async take(op, incident, words) {
    const [typed = "", calledAs] = oneLine(words).replace(/^to /i, "").split(/ as /i);
    const isSelf = /^me\W*$/i.test(typed);
    const named = isSelf ? op.actor.person : op.center.findPerson(typed);
    const resource = isSelf || named ? undefined : findResource(op.center, typed);
    const commander = named?.name ?? resource?.id;
    if (!commander) throw nobodyNamed(op, incident, isSelf ? "" : typed);
    const { command: earlier = "" } = incident.facts.clicrs ?? {};
    const previous = earlier === commander ? "" : earlier;
    const commandName = calledAs ? asCommandName(calledAs) : incident.facts.commandName;
    if (named && named.id === incident.commanderId && !calledAs)
      return `${commander} already has command of ${incident.code}.`;

    const person = named ?? op.center.findPerson(commander) ?? firstToArrive(op, incident);
    const { facts, columns } = handingTo(incident, person);
    const now = await decide(op, incident, {
      event: "command",
      text: previous ? `Command transferred from ${previous} to ${commander}` : `${commander} has command`,
      facts: { ...facts, commandName, clicrs: { ...incident.facts.clicrs, command: commander } },
      columns,
    });
    const told = await echo(op, now, {
      title: "Command",
      template: "incident-command",
      variables: { commander, previous, commandName: commandName ?? "" },
    });
    return `${commander} has command of ${describeIncident(now)}. ${told}`;
  },
});

export const fastAttackCommand = step({
  name: "fastattack",
  aliases: ["fast attack", "fast attack mode"],
  usage: "fastattack [INCIDENT] [RESOURCE]",
  summary: "Say that the first on scene is attacking, so that the next to arrive takes command",
  form: {
    title: "Fast attack",
    fields: [typedField("resource", "Who is attacking", "The one on scene, unless given")],
  },
  openTo: "first to arrive",
  grave: "leave command vacant on",
  async take(op, incident, words) {
    requirePlain(op, words, `record FAST ATTACK on ${incident.code}`);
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
    const told = await echo(op, now, { title: "Fast attack", template: "incident-fast-attack", variables });
    return `${attacker} is in fast attack on ${describeIncident(now)}. ${told}`;
  },
});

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

function commanders({ config }: Center, actor: Actor): string[] {
  if (!isOfficer(actor)) return ["me"];
  return [...config.resources.map(({ id }) => id), ...config.people.map(({ name }) => name)];
}
