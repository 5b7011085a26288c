import { log } from "../../../kernel/operations/log.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { storeState } from "../../resources/state.ts";
import type { Availability } from "../../resources/statuses.ts";

/** Sets how far from home a resource will go. It checks no role. */
export async function setAvailability(
  op: Operation,
  resourceId: string,
  availability: Availability,
): Promise<void> {
  await storeState(op, resourceId, { availability });
  await log(op, "resource.availability", `${resourceId} ${availability}`, resourceId);
}
