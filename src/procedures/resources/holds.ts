import type { Resource } from "../../center/resources.ts";
import { Hook } from "../../kernel/operations/hooks.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { ResourceState } from "./state.ts";
import { storeState } from "./state.ts";
import { checkStatusesLater } from "./status-checks.ts";

/** Resources have been held for a fire, or let go. */
export const holdsChanged = new Hook<{ readonly ids: readonly string[] }>();

/** Keeps resources for a smoke report that has recommended them or, with null, lets them go. */
export async function holdFor(
  op: Operation,
  reportId: string | null,
  resources: readonly Resource[],
): Promise<void> {
  if (resources.length === 0) return;
  for (const { id } of resources)
    await storeState(op, id, { recommendedBy: reportId, heardAt: op.now, isChecked: false });
  if (reportId) await checkStatusesLater(op);
  await holdsChanged.run(op, { ids: resources.map(({ id }) => id) });
}

/** Lets go those of these resources that are held. */
export function endHolds(op: Operation, resources: readonly ResourceState[]): Promise<void> {
  return holdFor(
    op,
    null,
    resources.filter(({ heldFor }) => heldFor),
  );
}
