import type { Resource } from "../../center/resources.ts";
import { timeOfDay } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Details, ResourceState, Whereabouts } from "./state.ts";
import { describeStatus, isCommitted } from "./statuses.ts";

type Placed = Pick<Whereabouts, "status" | "place"> & Partial<Pick<ResourceState, "reason" | "heldFor">>;

/** "on scene (Panorama Peak)" */
export function describeWhereabouts({ status, place, reason, heldFor }: Placed): string {
  if (heldFor) return `recommended and held for ${heldFor.code}${place ? ` (at ${place})` : ""}`;
  const more = [place, reason].filter(Boolean).join(", ");
  return more ? `${describeStatus(status)} (${more})` : describeStatus(status);
}

/** ", ETA 16:02: bringing the pump", or nothing. */
export function describeDetails(
  { center }: Pick<Operation, "center">,
  { eta, note }: Pick<Details, "eta" | "note">,
): string {
  return `${eta ? `, ETA ${timeOfDay(eta, center.timeZone)}` : ""}${note ? `: ${note}` : ""}`;
}

/** "E-654 on scene (Panorama Peak)" */
export function describeResource(resource: Pick<Resource, "id"> & Placed): string {
  return `${resource.id} ${describeWhereabouts(resource)}`;
}

/** Says each thing once, of all that it is true of: "E-654 E-642 en route", "O-3 available". */
export function describeTogether<T extends Pick<Resource, "id"> & Placed>(
  resources: readonly T[],
  describe: (resource: T) => string = describeWhereabouts,
): string[] {
  const ids = new Map<string, string[]>();
  for (const resource of resources) {
    const words = describe(resource);
    ids.set(words, [...(ids.get(words) ?? []), resource.id]);
  }
  return [...ids].map(([words, group]) => `${group.join(" ")} ${words}`);
}

/** Why it cannot be sent, in the few words that a page has room for: "committed to 1042". */
export function whyUnavailable({ status, heldFor, reportCode }: ResourceState): string {
  if (heldFor) return `held for ${heldFor.code}`;
  return isCommitted({ status }) ? `committed to ${reportCode ?? "another call"}` : describeStatus(status);
}
