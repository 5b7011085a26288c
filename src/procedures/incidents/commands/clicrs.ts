import type { Person } from "../../../center/people.ts";
import { inParts, typedField } from "../../../conversation/fields.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { hasWords, oneLine } from "../../../kernel/wording/plain.ts";
import { isShortFor } from "../../../places/place-names.ts";
import { confirmIfOutsider } from "../choosing.ts";
import type { Clicrs } from "../clicrs.ts";
import { labelledParts, labelOf, missingParts, PARTS, readClicrs, readType } from "../clicrs.ts";
import { asCommandName, describeCommander, firstToArrive, handingTo } from "../commanders.ts";
import { echo } from "../echoes.ts";
import { watchRelief } from "../relief.ts";
import { namesOf } from "../report.ts";
import { decide } from "../store.ts";
import type { Incident } from "../tables.ts";
import { describeIncident } from "../wording.ts";
import { step } from "./step.ts";

export const clicrsCommand = step({
  name: "clicrs",
  usage: "clicrs [INCIDENT] PART TEXT; PART TEXT",
  summary: "Give command, location, type, communications, resources and staging: any, or all six in order",
  hasFreeText: true,
  form: {
    title: "CLICRS",
    fields: PARTS.map((part) => typedField(part, labelOf(part))),
    words: (values) => [inParts(...PARTS.flatMap((part) => (values[part] ? [`${part}: ${values[part]}`] : [])))],
  },
  openTo: "first to arrive",
  async take(op, incident, words) {
    if (!hasWords(words)) {
      const lines = labelledParts(incident.facts.clicrs).map(({ label, text }) => `${label}: ${text}`);
      return [`CLICRS ${describeIncident(incident)}`, ...lines, describeMissing(incident)].join("\n");
    }
    const said = readClicrs(words);
    if (!said)
      throw new NotUnderstood(
        `Nothing was echoed. Begin each part with its name (${PARTS.join(", ")}), or give all six between semicolons.`,
      );

    const { given, commandName = incident.facts.commandName } = withNameApart(op, incident, said);
    if (given.command)
      await confirmIfOutsider(op, incident, "change command of", `clicrs ${incident.code} ${words}`);
    const parts = labelledParts({
      ...given,
      command: said.command && describeCommander(commandName, given.command ?? incident.facts.clicrs?.command),
    });
    const person = given.command ? commanderIn(op, incident, given.command) : undefined;
    const { facts, columns } = given.command ? handingTo(incident, person) : {};
    const type = readType(given.type ?? "") ?? incident.facts.type;
    const now = await decide(op, incident, {
      event: "clicrs",
      text: parts.map(({ label, text }) => `${label}: ${text}`).join("; "),
      facts: { ...facts, type, commandName, clicrs: { ...incident.facts.clicrs, ...given } },
      columns,
    });
    if (type !== incident.facts.type) await watchRelief(op, now);
    const missing = missingParts(now.facts.clicrs).join(", ");
    const told = await echo(op, now, {
      title: "CLICRS",
      template: "incident-clicrs",
      variables: { parts, missing },
    });
    const commander = person && person.id !== incident.commanderId ? ` ${person.name} is the commander.` : "";
    return `CLICRS recorded for ${describeIncident(now)}.${commander} ${told} ${describeMissing(now)}`;
  },
});

/** In "command Lefthand", the fire's own name is what command is called, and not who has it. */
function withNameApart(op: Operation, incident: Incident, said: Clicrs): { given: Clicrs; commandName?: string } {
  const { command = "", ...others } = said;
  const parts = command
    .split(/[,;()]| is /)
    .map(oneLine)
    .filter(Boolean);
  const isName = (part: string): boolean =>
    !op.center.findPerson(part) &&
    (/ (?:command|ic)$/i.test(part) || namesOf(op.center, incident).some((name) => isShortFor(part, name)));
  const name = parts.find(isName);
  if (!name) return { given: said };
  const commander = parts.filter((part) => part !== name).join(", ") || firstToArrive(op, incident)?.name;
  return { given: commander ? { ...others, command: commander } : others, commandName: asCommandName(name) };
}

/** "Captain 1, ICT4" names a person. */
function commanderIn(op: Operation, incident: Incident, text: string): Person | undefined {
  const named = [text, ...text.split(/[,;()]| is /)].map((part) => op.center.findPerson(part)).find(Boolean);
  return named ?? op.center.person(incident.commanderId) ?? firstToArrive(op, incident);
}

function describeMissing({ facts }: Incident): string {
  const missing = missingParts(facts.clicrs);
  return missing.length > 0 ? `Missing: ${missing.join(", ")}.` : "It is complete.";
}
