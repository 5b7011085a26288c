import { describeKind } from "../../center/resource-kinds.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { ResourceState } from "./state.ts";
import type { Availability, Status } from "./statuses.ts";

export interface ResourceRow {
  readonly id: string;
  readonly kind: string;
  /** "held" has been recommended in a page, and not yet heard from. */
  readonly status: Status | "held";
  /** The number of the incident that it is on, or held for. */
  readonly fire: number | undefined;
  readonly place: string | null;
  /** Why it is out of service, or what else was said. */
  readonly note: string | null;
  readonly since: Date | null;
  readonly eta: Date | null;
  readonly trackedByOfficer: boolean;
  readonly availability: Availability | undefined;
}

export function resourceRowOf({ center }: Operation, resource: ResourceState): ResourceRow {
  const { id, kind, type, unit, status, heldFor, reportCode, place, reason, note, since, heardAt, eta } = resource;
  return {
    id,
    kind: `${type ? `type ${type} ` : ""}${describeKind(kind)}`,
    status: heldFor ? "held" : status,
    fire: heldFor?.code ?? reportCode ?? undefined,
    place,
    note: reason ?? note,
    since: heldFor ? heardAt : since,
    eta,
    trackedByOfficer: resource.trackedBy === "duty-officer",
    availability: center.unit(unit)?.cooperator ? resource.availability : undefined,
  };
}
