import { isOfficer } from "../center/actors.ts";
import type { Person } from "../center/people.ts";
import type { Actor } from "../kernel/operations/actor.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { prepare } from "../kernel/store/statement.ts";

interface Naming {
  unitId: string;
  personId: string;
  namedAt: Date;
  /** Set if it was given an end. It then outlasts the rota's hand-overs, and a deadline ends it. */
  endsAt: Date | null;
  /** They were on leave already when they were named. */
  despiteLeave: boolean;
}

declare module "../kernel/store/tables.ts" {
  interface Tables {
    dutyOfficers: Naming;
  }
}

/** Whoever was named, until the rota next hands over, and otherwise whoever is scheduled. */
export async function dutyOfficerOf(op: Operation, unitId: string): Promise<Person | undefined> {
  return (await namedOfficerOf(op, unitId)) ?? scheduledOfficerOf(op, unitId);
}

/** The rota's, or else the unit's default. If that one is away or gone, its first backup who is here. */
export function scheduledOfficerOf({ center, rota, now }: Operation, unitId: string): Person | undefined {
  const unit = center.unit(unitId);
  const usual = center.person(unit?.defaultDutyOfficer);
  const isHere = (person: Person | undefined): boolean => person !== undefined && !rota.isOnLeave(person.id, now);
  const officer = rota.holdersOf(unitId, now)[0] ?? rota.selfOrCover(unitId, usual, now);
  if (officer || !unit?.defaultDutyOfficer) return officer;
  const backups = unit.backup.flatMap(({ kind, id }) =>
    kind === "group" || kind === "role"
      ? center.peopleIn(kind, id)
      : center.person(kind === "person" ? id : center.unit(id)?.defaultDutyOfficer),
  );
  return backups.find(isHere) ?? usual;
}

/** Whoever was named a unit's duty officer by a command, if that still holds. */
export async function namedOfficerOf(op: Operation, unitId: string): Promise<Person | undefined> {
  const naming = (await readNamings(op)).find((each) => each.unitId === unitId);
  if (!naming || hasLapsed(op, naming)) return undefined;
  return naming.despiteLeave || !op.rota.isOnLeave(naming.personId, op.now)
    ? op.center.person(naming.personId)
    : undefined;
}

export const selectNamings = prepare((db) =>
  db.selectFrom("dutyOfficers").select(["unitId", "personId", "namedAt", "endsAt", "despiteLeave"]),
);

export function readNamings(op: Operation): Promise<readonly Naming[]> {
  return op.transaction.read(selectNamings({}));
}

export function hasLapsed(
  { center, rota, now }: Operation,
  { unitId, personId, namedAt, endsAt }: Naming,
): boolean {
  return !center.person(personId) || (!endsAt && rota.hasHandedOver(unitId, { from: namedAt, until: now }));
}

/** Whoever has a unit's duty, by being named or otherwise, has that role until relieved. A cooperator's role never widens. */
export async function withNamedRole(op: Operation): Promise<Actor> {
  const { actor, center } = op;
  if (isOfficer(actor) || actor.roles.includes("cooperator")) return actor;
  for (const { id } of center.config.units)
    if ((await dutyOfficerOf(op, id))?.id === actor.id)
      return { ...actor, roles: [...actor.roles, "duty-officer"] };
  return actor;
}
