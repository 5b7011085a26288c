import { isDispatcher, isOfficer, TONEOUT } from "../../center/actors.ts";
import type { Center } from "../../center/center.ts";
import type { Person, Unit } from "../../center/people.ts";
import { readKind } from "../../center/resource-kinds.ts";
import type { Actor } from "../../kernel/operations/actor.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { isSameName } from "../../kernel/wording/names.ts";
import { dutyOfficerOf } from "../../paging/duty-officers.ts";
import { type Notice, tell } from "../../paging/notices.ts";
import { toPerson } from "../../paging/recipients.ts";
import { rotationOf } from "./config.ts";

/** Each list of agencies, by the kind of resource that it is for. */
export function listsOf(center: Center): Map<string, readonly string[]> {
  return new Map(Object.entries(rotationOf(center).lists).map(([kind, list]) => [readKind(kind), list]));
}

/** Every unit that is a cooperator or is on a list. */
export function agenciesOf(center: Center): Unit[] {
  const listed = [...listsOf(center).values()].flat();
  return center.config.units.filter(({ id, cooperator }) => cooperator || listed.includes(id));
}

/** The units that share an `agency`, in the order of the center's file. */
export function unitsOfAgency({ config }: Center, name: string): Unit[] {
  return config.units.filter(({ agency }) => agency && isSameName(agency, name));
}

export function agencyNames({ config }: Center): string[] {
  return [...new Set(config.units.flatMap(({ agency }) => agency ?? []))];
}

export function agencyName({ center }: Pick<Operation, "center">, unitId: string): string {
  return center.unit(unitId)?.name ?? unitId;
}

/** Who answers for an agency: its cooperators or, where it has none, its duty officer. */
export async function contactsOf(op: Operation, unitId: string): Promise<Person[]> {
  const contacts = op.center.config.people.filter(
    ({ unit, roles }) => unit === unitId && roles.includes("cooperator"),
  );
  const officer = contacts.length === 0 && (await dutyOfficerOf(op, unitId));
  const here = contacts.filter(({ id }) => !op.rota.isOnLeave(id, op.now));
  return officer ? [officer] : here.length > 0 ? here : contacts;
}

export function maySpeakForAgency(actor: Actor): boolean {
  return isOfficer(actor) || actor.roles.includes("cooperator");
}

/** The units whose orders the actor may answer and see. */
export async function unitsOfActor(op: Operation): Promise<string[]> {
  const { actor, center } = op;
  const units: string[] = [];
  for (const { id } of center.config.units) {
    const own = isDispatcher(actor) || (actor.person?.unit === id && maySpeakForAgency(actor));
    if (own || (isOfficer(actor) && (await dutyOfficerOf(op, id))?.id === actor.id)) units.push(id);
  }
  return units;
}

/** Tells the contacts of these agencies, but for the one who is acting and has a reply instead. */
export async function tellAgencies(op: Operation, unitIds: readonly string[], notice: Notice): Promise<void> {
  const contacts: Person[] = [];
  for (const unitId of unitIds) contacts.push(...(await contactsOf(op, unitId)));
  await tell(op, contacts.filter(({ id }) => id !== op.actor.id).map(toPerson), notice);
}

export function tellOtherAgencies(op: Operation, unitId: string, notice: Notice): Promise<void> {
  const others = agenciesOf(op.center).flatMap(({ id }) => (id === unitId ? [] : [id]));
  return tellAgencies(op, others, notice);
}

/**
 * For what follows from a command by rule. The sender of a page is told whom it missed, so an offer to the next
 * agency must not be sent in the name of the cooperator who declined.
 */
export function asToneout(op: Operation): Operation {
  return { ...op, actor: TONEOUT };
}
