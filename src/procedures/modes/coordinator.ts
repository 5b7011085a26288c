import type { Operation } from "../../kernel/operations/operation.ts";
import { ask } from "../../paging/questions/chase.ts";
import { resolveAudience } from "../../paging/recipients.ts";
import { openIncidents } from "../incidents/store.ts";
import { nameAndPlaceOf } from "../incidents/wording.ts";
import type { Change } from "./tables.ts";
import { MODE_NAMES } from "./wording.ts";

const MOST_LISTED = 8;

/** Tells the zone's coordinator of a raised mode and the open incidents. Says whether the center lists one. */
export async function pageCoordinator(op: Operation, { zoneName, toMode, pageId }: Change): Promise<boolean> {
  const to = await resolveAudience(op, op.center.config.dispatchModes.coordinator);
  if (to.length === 0) return false;
  const incidents = (await openIncidents(op, MOST_LISTED)).map(nameAndPlaceOf);
  await ask(op, {
    kind: "mode-coordinator",
    title: `Coordinator: ${zoneName} is ${MODE_NAMES[toMode]}`,
    priority: "announcement",
    to,
    wording: { template: "mode-coordinator", variables: { zone: zoneName, mode: MODE_NAMES[toMode], incidents } },
    about: pageId,
  });
  return true;
}
