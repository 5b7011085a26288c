import type { Person, Unit } from "../../center/people.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { type Desk, readDesk } from "../../paging/desk.ts";
import { dutyOfficerOf } from "../../paging/duty-officers.ts";
import { type ResourceState, readResources } from "./state.ts";

export interface UnitBoard {
  readonly unit: Unit;
  readonly dutyOfficer: Person | undefined;
  readonly resources: readonly ResourceState[];
}

export interface Board {
  readonly desk: Desk;
  readonly units: readonly UnitBoard[];
}

export async function readBoard(op: Operation, units: readonly Unit[] = op.center.config.units): Promise<Board> {
  const resources = await readResources(op);
  const boards: UnitBoard[] = [];
  for (const unit of units) {
    const dutyOfficer = await dutyOfficerOf(op, unit.id);
    boards.push({ unit, dutyOfficer, resources: resources.filter((resource) => resource.unit === unit.id) });
  }
  return { desk: await readDesk(op), units: boards };
}
