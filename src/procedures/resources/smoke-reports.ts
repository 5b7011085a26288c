import { findResource } from "../../center/call-signs.ts";
import type { Center } from "../../center/center.ts";
import { describeKind } from "../../center/resource-kinds.ts";
import { type Draft, reportDrafted } from "../smoke/draft.ts";
import { reportFiled } from "../smoke/filing.ts";
import { referTo } from "./reports.ts";
import { type ResourceState, readResources, storeState } from "./state.ts";
import { isAvailable, isCommitted } from "./statuses.ts";
import { setStatuses } from "./statusing.ts";
import { describeWhereabouts } from "./wording.ts";

const MOST_OFFERED = 8;

export const warnOfBusyResources = reportDrafted.on(async (op, draft) => {
  if (op.center.config.resources.length === 0 || draft.resources.length === 0) return;
  const all = await readResources(op);
  const named = namedIn(op.center, draft, all);
  for (const busy of named.filter((resource) => !canBeSent(resource))) {
    const others = all.filter((other) => other.kind === busy.kind && isAvailable(other) && !named.includes(other));
    const offered = [
      ...others.filter(({ unit }) => unit === busy.unit),
      ...others.filter(({ unit }) => unit !== busy.unit),
    ]
      .slice(0, MOST_OFFERED)
      .map(({ id }) => id);
    const kind = describeKind(busy.kind);
    const instead =
      offered.length > 0 ? `Available ${kind}: ${offered.join(" ")}.` : `No other ${kind} is available.`;
    draft.warnings.push(
      `${busy.id} is ${isCommitted(busy) ? "already " : ""}${describeWhereabouts(busy)}. ${instead}`,
    );
  }
  const unknown = draft.resources.filter((name) => !findResource(op.center, name));
  if (unknown.length > 0 && !isRecommendation(draft))
    draft.warnings.push(`Not on the board, so paged but not tracked: ${unknown.join(", ")}.`);
});

/** One that is out of service or on another incident keeps its status until a person, now warned, changes it. */
export const commitNamedResources = reportFiled.on(async (op, { draft, page }) => {
  if (op.center.config.resources.length === 0 || draft.resources.length === 0) return;
  const free = namedIn(op.center, draft, await readResources(op)).filter(canBeSent);
  if (isRecommendation(draft)) {
    for (const { id } of free) await storeState(op, id, { recommendedBy: page.id });
    return;
  }
  const { place } = referTo(page);
  await setStatuses(
    op,
    free.map(({ id }) => ({ id, status: "dispatched", place, reportId: page.id })),
  );
});

function isRecommendation({ fromPlan, report }: Draft): boolean {
  return fromPlan || report.fromCounty === true;
}

function namedIn(center: Center, draft: Draft, all: readonly ResourceState[]): ResourceState[] {
  const ids = draft.resources.map((name) => findResource(center, name)?.id);
  return all.filter(({ id }) => ids.includes(id));
}

/** One that is returning can be turned round. */
function canBeSent(resource: ResourceState): boolean {
  return isAvailable(resource) || resource.status === "returning";
}
