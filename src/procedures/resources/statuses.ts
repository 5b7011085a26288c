export const STATUSES = [
  "available",
  "dispatched",
  "en-route",
  "on-scene",
  "returning",
  "in-quarters",
  "out-of-service",
] as const;
export type Status = (typeof STATUSES)[number];

/** How far from home a resource will go, narrowest first. */
export const AVAILABILITIES = [
  "unavailable",
  "imt-only",
  "virtual-only",
  "local",
  "state",
  "gacc",
  "national",
] as const;
export type Availability = (typeof AVAILABILITIES)[number];

interface HasStatus {
  readonly status: Status;
}

/** Free to respond now. One that is held is not, nor one that is returning: it may be out of water, or of hours. */
export function isAvailable({ status, heldFor }: HasStatus & { readonly heldFor?: unknown }): boolean {
  return (status === "available" || status === "in-quarters") && !heldFor;
}

export function isTravellingToIncident({ status }: HasStatus): boolean {
  return status === "dispatched" || status === "en-route";
}

export function isCommitted(resource: HasStatus): boolean {
  return isTravellingToIncident(resource) || resource.status === "on-scene";
}

/** "en route" */
export function describeStatus(status: Status): string {
  return status.replaceAll("-", " ");
}
