import { isOfficer } from "../center/actors.ts";
import type { Person } from "../center/people.ts";
import type { Actor } from "../kernel/operations/actor.ts";
import type { Operation } from "../kernel/operations/operation.ts";

declare module "../kernel/store/tables.ts" {
  interface Tables {
    dutyOfficers: { unitId: string; personId: string; namedAt: Date };
  }
}

/** The last one named, however long ago, while they are still listed; otherwise the unit's default. */
export async function dutyOfficerOf(op: Operation, unitId: string): Promise<Person | undefined> {
  const named = await op.db
    .selectFrom("dutyOfficers")
    .select("personId")
    .where("unitId", "=", unitId)
    .executeTakeFirst();
  return op.center.person(named?.personId) ?? op.center.person(op.center.unit(unitId)?.defaultDutyOfficer);
}

/** Whoever is named a unit's duty officer has that role until relieved. A cooperator's role never widens. */
export async function withNamedRole(op: Operation): Promise<Actor> {
  const { actor } = op;
  if (isOfficer(actor) || actor.roles.includes("cooperator")) return actor;
  const named = await op.db.selectFrom("dutyOfficers").select("unitId").where("personId", "=", actor.id).execute();
  return named.some(({ unitId }) => op.center.unit(unitId))
    ? { ...actor, roles: [...actor.roles, "duty-officer"] }
    : actor;
}
