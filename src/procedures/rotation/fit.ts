import { describeKind } from "../../center/resource-kinds.ts";
import { nameKey } from "../../kernel/wording/names.ts";
import type { ResourceState } from "../resources/state.ts";
import { AVAILABILITIES, type Availability, isAvailable } from "../resources/statuses.ts";
import type { Order, Scope } from "./tables.ts";

/** "Type 6", "T6" and "6" are one type. A tender's T means tactical, and stays. */
export function readType(kind: string, typed: string): string {
  const type = nameKey(typed).replace(/^type/, "").toUpperCase();
  return kind === "water-tender" ? type : type.replace(/^T(?=\d)/, "");
}

/** "type 6 engine" */
export function describeNeed({ kind, type }: Pick<Order, "kind" | "type">): string {
  return type ? `type ${type} ${describeKind(kind)}` : describeKind(kind);
}

/** Each scope includes the narrower ones. The levels below `local` include none. */
export function reaches(availability: Availability, scope: Scope): boolean {
  return AVAILABILITIES.indexOf(availability) >= AVAILABILITIES.indexOf(scope);
}

/** It is what the order asks for, wherever it is now. */
export function fits(resource: ResourceState, { kind, type, namedResourceId }: Order): boolean {
  return (
    resource.kind === kind &&
    (!type || type.split(/, | or /).includes(readType(kind, resource.type ?? ""))) &&
    (!namedResourceId || resource.id === namedResourceId)
  );
}

export function couldGo(resource: ResourceState, order: Order): boolean {
  return fits(resource, order) && isAvailable(resource) && reaches(resource.availability, order.scope);
}
