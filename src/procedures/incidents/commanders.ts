import { isOfficer } from "../../center/actors.ts";
import type { Person } from "../../center/people.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Decision } from "./store.ts";
import type { Incident } from "./tables.ts";

/** Ends fast attack, and makes `person` the one who may run the incident. */
export function handingTo(
  { commanderId, facts }: Incident,
  person: Person | undefined,
): Pick<Decision, "facts" | "columns"> {
  const formerCommanders = [...new Set([facts.formerCommanders ?? [], commanderId ?? []].flat())];
  return { facts: { fastAttack: undefined, formerCommanders }, columns: { commanderId: person?.id ?? null } };
}

/** An officer may be passing on what they heard. Anyone else who establishes command is its commander. */
export function firstToArrive({ actor }: Operation, { commanderId }: Incident): Person | undefined {
  return commanderId === null && !isOfficer(actor) ? actor.person : undefined;
}

export function asCommandName(typed: string): string {
  return `${typed.replace(/ (?:command|ic)\W*$/i, "").replace(/(?<=^| )\p{Ll}/gu, (letter) => letter.toUpperCase())} Command`;
}

/** "Lefthand Command, Brush Captain" */
export function describeCommander(commandName: string | undefined, commander: string | undefined): string {
  return [commandName, commander].filter(Boolean).join(", ");
}
