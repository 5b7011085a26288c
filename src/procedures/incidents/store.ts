import { Hook } from "../../kernel/operations/hooks.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Slots } from "../../kernel/store/statement.ts";
import { prepare } from "../../kernel/store/statement.ts";
import { pageByCode } from "../../paging/pages.ts";
import { isFor, type ResourceState, readResources } from "../resources/state.ts";
import type { Facts, Incident } from "./tables.ts";

const COLUMNS = [
  "id",
  "code",
  "place",
  "legal",
  "jurisdictionId",
  "facts",
  "commanderId",
  "openedAt",
  "closedAt",
  "outcome",
  "mergedInto",
] as const;

const selectById = prepare((db, $: Slots<{ id: string }>) =>
  db.selectFrom("incidents").select(COLUMNS).where("id", "=", $.id),
);

export async function incidentById(op: Operation, id: string): Promise<Incident | undefined> {
  return (await op.transaction.run(selectById({ id })))[0];
}

/** The incident of a report or, if it was merged, the one that it became part of. */
export async function incidentOfReport(op: Operation, reportId: string): Promise<Incident | undefined> {
  const incident = await incidentById(op, reportId);
  return incident?.mergedInto ? incidentById(op, incident.mergedInto) : incident;
}

/** By its number, or by the code of a page that was sent about it. */
export async function incidentByCode(op: Operation, code: number): Promise<Incident | undefined> {
  const page = await pageByCode(op, code);
  return page && incidentOfReport(op, page.about ?? page.id);
}

const selectOpen = prepare((db, $: Slots<{ most: number; aboveCode: number }>) =>
  db
    .selectFrom("incidents")
    .select(COLUMNS)
    .where("closedAt", "is", null)
    .where("code", ">", $.aboveCode)
    .orderBy("code", "desc")
    .limit($.most),
);

/** Newest first. */
export async function openIncidents(op: Operation, most: number, aboveCode = 0): Promise<Incident[]> {
  return [...(await op.transaction.read(selectOpen({ most, aboveCode })))];
}

/** Whether any wildland incident is open, or was at an earlier time. */
export async function anyIncidentOpen(op: Operation, at: Date = op.now): Promise<boolean> {
  const found = await op.db
    .selectFrom("incidents")
    .select("id")
    .where("openedAt", "<=", at)
    .where((row) => row("closedAt", "is", null).or("closedAt", ">", at))
    .limit(1)
    .executeTakeFirst();
  return found !== undefined;
}

/** The pages of its own smoke report and of those merged into it. */
export async function reportIdsOf(op: Operation, { id }: Incident): Promise<string[]> {
  const merged = await op.db
    .selectFrom("incidents")
    .select("id")
    .where("mergedInto", "=", id)
    .orderBy("code")
    .execute();
  return [id, ...merged.map((other) => other.id)];
}

/** Those held for it, committed to it, or returning from it. */
export async function resourcesOf(op: Operation, incident: Incident): Promise<ResourceState[]> {
  const reportIds = await reportIdsOf(op, incident);
  return (await readResources(op)).filter((resource) => isFor(resource, reportIds));
}

/** An incident has been "opened", or something has been decided of it. `text` is the line in its timeline. */
export const incidentChanged = new Hook<{
  readonly incident: Incident;
  readonly change: string;
  readonly text: string;
}>();

export interface Decision {
  /** What follows "incident." in the log. */
  readonly event: string;
  /** Its line in the timeline. */
  readonly text: string;
  /** Those that it changes. One given as undefined is forgotten. */
  readonly facts?: Facts;
  readonly legal?: Incident["legal"];
  readonly columns?: Partial<
    Pick<Incident, "commanderId" | "closedAt" | "outcome" | "mergedInto" | "place" | "jurisdictionId">
  >;
}

/** Stores and logs a decision, and gives the incident as it then is. */
export async function decide(op: Operation, incident: Incident, decision: Decision): Promise<Incident> {
  const facts = { ...incident.facts, ...decision.facts };
  const { legal = incident.legal } = decision;
  await op.db
    .updateTable("incidents")
    .set({ ...decision.columns, legal: JSON.stringify(legal), facts: JSON.stringify(facts) })
    .where("id", "=", incident.id)
    .execute();
  await log(op, `incident.${decision.event}`, decision.text, incident.id);
  const changed = { ...incident, ...decision.columns, legal, facts };
  await incidentChanged.run(op, { incident: changed, change: decision.event, text: decision.text });
  return changed;
}
