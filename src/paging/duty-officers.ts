import type { Person } from "../center/sections/people.ts";
import type { Operation } from "../operations/operation.ts";

export async function dutyOfficerOf(op: Operation, unitId: string): Promise<Person | undefined> {
  return op.center.person(op.center.unit(unitId)?.defaultDutyOfficer);
}
