import { findResource } from "../../center/call-signs.ts";
import type { Center } from "../../center/center.ts";
import { describeKind } from "../../center/resource-kinds.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { counted, listed } from "../../kernel/wording/plain.ts";
import { renderText } from "../../paging/media.ts";
import type { Page } from "../../paging/tables.ts";
import type { Draft } from "../smoke/draft.ts";
import { reportDrafted } from "../smoke/draft.ts";
import { reportFiled } from "../smoke/filing.ts";
import { crewsOf } from "./crews.ts";
import { holdFor } from "./holds.ts";
import { referTo } from "./reports.ts";
import type { ResourceState } from "./state.ts";
import { canBeSent, isFor, readResources } from "./state.ts";
import { isAvailable, isCommitted } from "./statuses.ts";
import { setStatuses } from "./statusing.ts";
import { describeWhereabouts, whyUnavailable } from "./wording.ts";

const MOST_OFFERED = 8;

/** Passes over what the plan cannot have, marks what a person named that cannot go, and pages the crews of the rest. */
export const checkResources = reportDrafted.on(async (op, draft) => {
  if (op.center.config.resources.length === 0 || draft.resources.length === 0) return;
  const all = await readResources(op);
  if (draft.fromPlan) fillPlan(op, draft, all);
  else markUnavailable(op, draft, all);
  if (draft.dispatchersOnly) return;
  // The zone's own audience has its officers already, and a page waits for every query.
  const paged = draft.recipients.map(({ dutyOfficerOf }) => dutyOfficerOf);
  const others = namedIn(op.center, draft.resources, all).filter(({ unit }) => !paged.includes(unit));
  if (others.length > 0) draft.recipients.push(...(await crewsOf(op, others)));
});

/** In place of one that is busy comes another of its unit, kind and type. */
function fillPlan(op: Operation, draft: Draft, all: readonly ResourceState[]): void {
  const planned = namedIn(op.center, draft.resources, all);
  const spare = all.filter((one) => isAvailable(one) && !planned.includes(one));
  const short: string[] = [];
  draft.resources = draft.resources.flatMap((name) => {
    const [busy] = namedIn(op.center, [name], planned).filter((one) => !isAvailable(one));
    if (!busy) return [name];
    const at = spare.findIndex(
      ({ unit, kind, type }) => unit === busy.unit && kind === busy.kind && type === busy.type,
    );
    const [instead] = at < 0 ? [] : spare.splice(at, 1);
    const remedy = instead ? `${instead.id} takes its place.` : describeOthers(busy, spare);
    draft.warnings.push(`${busy.id} is ${describeWhereabouts(busy)}, and is passed over. ${remedy}`);
    if (!instead) short.push(describeKind(busy.kind));
    return instead ? [instead.id] : [];
  });
  const kinds = [...new Set(short)].map((kind) => counted(short.filter((each) => each === kind).length, kind));
  if (short.length > 0)
    draft.notes.push(renderText(op, { template: "plan-short", variables: { short: listed(kinds) } }, "sms"));
}

function markUnavailable({ center }: Operation, draft: Draft, all: readonly ResourceState[]): void {
  const named = namedIn(center, draft.resources, all);
  const spare = all.filter((one) => isAvailable(one) && !named.includes(one));
  for (const name of draft.resources) {
    const [busy] = namedIn(center, [name], named).filter((one) => !canBeSent(one) && !isFor(one, draft.earlierIds));
    if (!busy) continue;
    draft.unavailable.set(name, whyUnavailable(busy));
    draft.warnings.push(
      `${busy.id} is ${isCommitted(busy) ? "already " : ""}${describeWhereabouts(busy)}. ${describeOthers(busy, spare)}`,
    );
  }
  const unknown = draft.resources.filter((name) => !findResource(center, name));
  if (unknown.length > 0 && !isRecommendation(draft))
    draft.warnings.push(`Not on the board, so paged but not tracked: ${unknown.join(", ")}.`);
}

function describeOthers(busy: ResourceState, spare: readonly ResourceState[]): string {
  const offered = spare
    .filter(({ kind }) => kind === busy.kind)
    .sort((a, b) => Number(b.unit === busy.unit) - Number(a.unit === busy.unit))
    .slice(0, MOST_OFFERED)
    .map(({ id }) => id);
  const kind = describeKind(busy.kind);
  return offered.length > 0 ? `Available ${kind}: ${offered.join(" ")}.` : `No other ${kind} is available.`;
}

export const commitNamedResources = reportFiled.on((op, { draft, page }) => assignResources(op, draft, page));

/** Dispatches those that a person named, and holds those recommended. One that cannot go is left as it is. */
export async function assignResources(op: Operation, draft: Draft, page: Page): Promise<void> {
  if (op.center.config.resources.length === 0 || draft.resources.length === 0) return;
  const free = namedIn(op.center, draft.resources, await readResources(op)).filter(canBeSent);
  if (isRecommendation(draft)) return holdFor(op, page.id, free);
  const { place } = referTo(page);
  await setStatuses(
    op,
    free.map(({ id }) => ({ id, status: "dispatched", place, reportId: page.id })),
  );
}

function isRecommendation({ fromPlan, report }: Draft): boolean {
  return fromPlan || report.fromCounty === true;
}

function namedIn(center: Center, names: readonly string[], all: readonly ResourceState[]): ResourceState[] {
  const ids = names.map((name) => findResource(center, name)?.id);
  return all.filter(({ id }) => ids.includes(id));
}
