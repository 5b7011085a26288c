import { isDispatcher } from "../../center/actors.ts";
import { Hook } from "../../kernel/operations/hooks.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { tellDesk, tellDispatch } from "../../paging/notices.ts";
import type { ResourceState } from "./state.ts";
import { isCommitted } from "./statuses.ts";
import type { StatusChange } from "./statusing.ts";
import { describeDetails, describeTogether, describeWhereabouts } from "./wording.ts";

export interface Reported {
  /** All that were named, as they now are, whether or not that is a change. */
  readonly resources: readonly ResourceState[];
  readonly changes: readonly StatusChange[];
  /** Lines for the reply. */
  readonly notes: string[];
  /** The resources of which a listener has told dispatch. */
  readonly told: string[];
}

/** By a status or a staffing report, which unlike SEND and RELEASE tell no fire that it has lost a resource. */
export const statusesGiven = new Hook<readonly StatusChange[]>();

/** A person has sent these as statuses, and is about to have the reply. */
export const statusesReported = new Hook<Reported>();

/** Dispatch hears, once, of what it did not enter itself. Gives more lines for the reply. */
export async function passOnStatuses(
  op: Operation,
  resources: readonly ResourceState[],
  changes: readonly StatusChange[],
): Promise<string[]> {
  const reported: Reported = { resources, changes, notes: [], told: [] };
  await statusesReported.run(op, reported);
  await statusesGiven.run(op, changes);
  const news = changes.map(({ after }) => after).filter(({ id }) => !reported.told.includes(id));
  if (news.length > 0 && !isDispatcher(op.actor)) await tellOf(op, news);
  return reported.notes;
}

async function tellOf(op: Operation, news: readonly ResourceState[]): Promise<void> {
  const resources = describeTogether(news, (one) => describeWhereabouts(one) + describeDetails(op, one)).join("; ");
  const notice = { title: resources, template: "status-note", variables: { resources, sender: op.actor.name } };
  // A note was meant to be read, and a resource that is ready somewhere new changes who is closest to the next fire.
  if (news.some(({ note }) => note)) await tellDispatch(op, { ...notice, priority: "announcement" });
  else if (news.some(({ status, place }) => status === "available" && place))
    await tellDispatch(op, { ...notice, title: `Check-in: ${resources}`, template: "check-in" });
  else await (news.some(isCommitted) ? tellDispatch(op, notice) : tellDesk(op, notice));
}
