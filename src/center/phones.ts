import type { Operation } from "../kernel/operations/operation.ts";
import type { Person } from "./people.ts";
import { dialable } from "./values.ts";

/** The number at which to call someone, or nothing if none is listed. */
export function phoneOf(op: Operation, personId: string): string {
  const number = op.center.person(personId)?.voice;
  return number ? dialable(number) : "";
}

/** "North Zone FDO, (970) 555-0101" */
export function withPhone(op: Operation, { id, name }: Pick<Person, "id" | "name">): string {
  return [name, phoneOf(op, id)].filter(Boolean).join(", ");
}
