import { after, describeDuration } from "../../kernel/clock.ts";
import { Hook } from "../../kernel/operations/hooks.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import { setDeadline } from "../../kernel/queue/deadlines.ts";
import { dutyOfficerOf } from "../../paging/duty-officers.ts";
import type { Notice } from "../../paging/notices.ts";
import { tellDesk, tellDispatch, tellPerson } from "../../paging/notices.ts";
import type { ResourceState } from "./state.ts";
import { readResources, storeState } from "./state.ts";
import { isCommitted } from "./statuses.ts";
import { describeTogether, describeWhereabouts } from "./wording.ts";

/** Silent resources are about to be reported. A listener adds the ids of any that someone else looks after. */
export const checkingStatuses = new Hook<{
  readonly resources: readonly ResourceState[];
  readonly exempt: string[];
}>();

/** Call when a resource has been held or committed. One deadline serves them all, so a page pays for only one. */
export async function checkStatusesLater(op: Operation): Promise<void> {
  const { statusChecks } = op.center.config;
  if (statusChecks)
    await setDeadline(op, statusCheck, "", after(op.now, Math.min(...Object.values(statusChecks))), "sooner");
}

/** Something has been heard from these, though their status is the same. */
export async function heardFrom(op: Operation, resources: readonly ResourceState[]): Promise<void> {
  const onScene = resources.filter(({ status }) => status === "on-scene");
  for (const { id } of onScene) await storeState(op, id, { heardAt: op.now, isChecked: false });
  if (onScene.length > 0) await checkStatusesLater(op);
}

/** Tells whoever tracks a resource, once for each silence. */
export const statusCheck: Deadline = {
  kind: "resource.status-check",
  async fire(op) {
    const watched = (await readResources(op)).flatMap((resource) => {
      const dueAt = checkDueAt(op, resource);
      return dueAt ? [{ resource, dueAt }] : [];
    });
    const later = watched.filter(({ dueAt }) => dueAt > op.now).map(({ dueAt }) => dueAt.getTime());
    if (later.length > 0) await setDeadline(op, statusCheck, "", new Date(Math.min(...later)));

    const resources = watched.filter(({ dueAt }) => dueAt <= op.now).map(({ resource }) => resource);
    const silent = await unexcused(op, resources);
    for (const { id } of resources) await storeState(op, id, { isChecked: true });
    if (silent.length > 0) await report(op, silent);
  },
};

function checkDueAt({ center }: Operation, resource: ResourceState): Date | undefined {
  const { statusChecks } = center.config;
  const { heardAt, heldFor, eta, status, isChecked } = resource;
  if (!statusChecks || !heardAt || isChecked || !(heldFor || isCommitted(resource))) return undefined;
  const dueAt = after(heardAt, statusChecks[heldFor ? "held" : status === "on-scene" ? "onScene" : "enRoute"]);
  return eta && eta > dueAt ? eta : dueAt;
}

async function report(op: Operation, silent: readonly ResourceState[]): Promise<void> {
  const describe = (one: ResourceState): string =>
    `${describeWhereabouts(one)}, with no word for ${describeDuration(op.now.getTime() - Number(one.heardAt))}`;
  const noticeOf = (some: readonly ResourceState[]): Notice => ({
    title: `Status check: ${some.map(({ id }) => id).join(" ")}`,
    priority: "announcement",
    template: "status-check",
    variables: { lines: describeTogether(some, describe), anyHeld: some.some(({ heldFor }) => heldFor) },
  });
  for (const one of silent)
    await log(op, "resource.silent", `${one.id} ${describe(one)}`, one.id, one.reportId ?? one.heldFor?.id);
  // A hold puts nobody at risk, so it wakes nobody.
  const crews = silent.filter(({ heldFor }) => !heldFor);
  await (crews.length > 0 ? tellDispatch(op, noticeOf(silent)) : tellDesk(op, noticeOf(silent)));
  const tracked = crews.filter(({ trackedBy }) => trackedBy === "duty-officer");
  for (const unit of new Set(tracked.map((one) => one.unit)))
    await tellPerson(op, await dutyOfficerOf(op, unit), noticeOf(tracked.filter((one) => one.unit === unit)));
}

/** Of silent resources, those that nobody else looks after. */
export async function unexcused(op: Operation, resources: readonly ResourceState[]): Promise<ResourceState[]> {
  const exempt: string[] = [];
  if (resources.length > 0) await checkingStatuses.run(op, { resources, exempt });
  return resources.filter(({ id }) => !exempt.includes(id));
}
