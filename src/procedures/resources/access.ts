import { isDispatcher, isOfficer } from "../../center/actors.ts";
import { findResource } from "../../center/call-signs.ts";
import type { Center } from "../../center/center.ts";
import type { Unit } from "../../center/people.ts";
import type { Resource } from "../../center/resources.ts";
import { unknownName } from "../../conversation/remarks.ts";
import type { Actor } from "../../kernel/operations/actor.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { isSameName } from "../../kernel/wording/names.ts";
import { dutyOfficerOf } from "../../paging/duty-officers.ts";

/** A cooperator sees no unit but their own. */
export function maySee(actor: Actor, unitId: string): boolean {
  return isOfficer(actor) || !actor.roles.includes("cooperator") || actor.person?.unit === unitId;
}

export function visibleUnits(actor: Actor, center: Center): Unit[] {
  return center.config.units.filter(({ id }) => maySee(actor, id));
}

/** A dispatcher, one of the unit's own people, or the duty officer who covers it from another. */
export async function actsFor(op: Operation, unitId: string): Promise<boolean> {
  const { actor } = op;
  return isDispatcher(actor) || actor.person?.unit === unitId || (await dutyOfficerOf(op, unitId))?.id === actor.id;
}

/** Refuses unless the actor may status every one of these. */
export async function requireOwn(op: Operation, resources: readonly Resource[]): Promise<void> {
  for (const { id, unit } of resources) {
    if (await actsFor(op, unit)) continue;
    if (!maySee(op.actor, unit)) throw unknownResource(op, id);
    throw new Refusal(
      "forbidden",
      `Nothing changed: ${id} belongs to ${op.center.unit(unit)?.name}. Ask dispatch.`,
    );
  }
}

export function unknownResource({ actor, center }: Operation, typed: string): Refusal {
  const known = center.config.resources.filter(({ unit }) => maySee(actor, unit)).map(({ id }) => id);
  return unknownName("Nothing changed: no resource", typed, known);
}

export function requireUnit(op: Operation, typed: string): Unit {
  const begun = visibleUnits(op.actor, op.center).filter(({ name }) =>
    isSameName(name.split(" ", 1)[0] ?? "", typed),
  );
  const unit = op.center.findUnit(typed) ?? (begun.length === 1 ? begun[0] : undefined);
  if (!unit || !maySee(op.actor, unit.id)) throw unknownUnit(op, typed);
  return unit;
}

export function unknownUnit({ actor, center }: Operation, typed: string): Refusal {
  const known = visibleUnits(actor, center).map(({ id }) => id);
  return unknownName("No unit", typed, known);
}

export function requireResource(op: Operation, name: string): string {
  const resource = findResource(op.center, name);
  if (!resource) throw unknownResource(op, name);
  return resource.id;
}
