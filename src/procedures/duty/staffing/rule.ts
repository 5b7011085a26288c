import type { ResourceState } from "../../resources/state.ts";
import { isCommitted } from "../../resources/statuses.ts";
import type { StatusUpdate } from "../../resources/statusing.ts";
import type { StaffingWords } from "./reading.ts";

export interface Staffing {
  readonly staffed: string[];
  readonly updates: StatusUpdate[];
}

/**
 * What a report does to one unit's resources: those staffed are available, and the rest out of service.
 * It never undoes what is better known: a resource on an incident, this morning's check-in, or a breakdown.
 */
export function applyStaffing(
  resources: readonly ResourceState[],
  { whole, listed, statuses }: Pick<StaffingWords, "whole" | "listed"> & { statuses: readonly StatusUpdate[] },
  lastStaffed: readonly string[],
  isToday: (at: Date) => boolean,
): Staffing {
  const staffed: string[] = [];
  const updates: StatusUpdate[] = [];
  for (const resource of resources) {
    const { id, status, place, reason, since } = resource;
    const said = statuses.findLast((one) => one.id === id);
    const fresh = since !== null && isToday(since);
    const down = status === "out-of-service" && ((place ?? reason) !== null || fresh);
    const implied = whole === "all" || (whole === "same" && lastStaffed.includes(id) && !down);
    const isStaffed = said ? said.status !== "out-of-service" : listed.includes(id) || implied;
    if (isStaffed) staffed.push(id);

    // "Committed" says no more than is known of one that is already on scene.
    if (
      said?.status === "dispatched" &&
      isCommitted(resource) &&
      (!said.place || said.reportId === resource.reportId)
    )
      continue;
    if (said) updates.push({ ...said, atStation: !said.place && !said.reason });
    else if (isCommitted(resource) || (resource.heldFor && isStaffed) || (fresh && status === "returning"))
      continue;
    else if (isStaffed && !(fresh && status === "available"))
      updates.push({ id, status: "available", atStation: true });
    else if (!isStaffed && status !== "out-of-service") updates.push({ id, status: "out-of-service" });
  }
  return { staffed, updates };
}
