import { includes, overlaps } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { namedOfficerOf } from "../../paging/duty-officers.ts";
import type { NewShift } from "./editing.ts";
import { describeShift } from "./editing.ts";

/** A warning for each of these whose person will be away. */
export function duringLeave(op: Operation, shifts: readonly NewShift[]): string[] {
  return shifts
    .filter((shift) =>
      op.rota.leave.some((leave) => leave.personId === shift.person.id && !leave.coverId && overlaps(leave, shift)),
    )
    .map((shift) => `On leave during a shift, and not paged for it then. ${describeShift(op, shift)}.`);
}

/** A warning for each unit whose rota a naming stands in front of just now. */
export async function underNaming(op: Operation, shifts: readonly NewShift[]): Promise<string[]> {
  const warnings: string[] = [];
  for (const { duty, person } of shifts.filter((shift) => shift.duty.unit && includes(shift, op.now))) {
    const named = await namedOfficerOf(op, duty.id);
    if (named && named.id !== person.id)
      warnings.push(
        `${named.name} was named for ${duty.name} by command, and has it until the next hand-over. To change that, have dispatch send: fdo ${duty.id} ${person.id}`,
      );
  }
  return warnings;
}
