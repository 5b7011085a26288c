import type { Center } from "../../center/center.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { CallOut } from "../call-outs/store.ts";
import { callOutsAbout } from "../call-outs/store.ts";
import { maySee } from "../resources/access.ts";
import type { ResourceState } from "../resources/state.ts";
import { type Clicrs, missingParts, type Part } from "./clicrs.ts";
import type { TeamKey } from "./config.ts";
import { pagesOf } from "./everyone.ts";
import type { Prompt } from "./next-step.ts";
import { nextDecision } from "./next-step.ts";
import { reliefDueAt } from "./relief.ts";
import { incidentByCode, reportIdsOf, resourcesOf } from "./store.ts";
import type { Disposition, Incident, Staging } from "./tables.ts";

export const STAGES = ["reported", "confirmed", "escalating", "closed"] as const;

export interface IncidentSummary {
  /** That of its smoke report's page. */
  readonly id: string;
  readonly code: number;
  readonly name: string | null;
  readonly place: string;
  readonly stage: (typeof STAGES)[number];
  readonly outcome: Disposition | null;
  readonly openedAt: Date;
  readonly closedAt: Date | null;
  /** Each is an ISO time. */
  readonly containedAt: string | null;
  readonly controlledAt: string | null;
  readonly outAt: string | null;
  readonly acres: number | null;
  readonly cause: string | null;
}

export interface IncidentState extends IncidentSummary {
  /** The number of an open incident that it may be a second report of. */
  readonly mayDuplicate: number | null;
  readonly mergedReports: readonly number[];
  readonly commander: string | null;
  readonly fastAttack: string | null;
  readonly sizeUp: string | null;
  readonly clicrs: Clicrs;
  readonly missing: readonly Part[];
  readonly staging: Staging | null;
  readonly eocMobilizes: boolean;
  readonly unifiedCommand: string | null;
  readonly delegation: string | null;
  readonly reliefDueAt: Date | null;
  readonly commandName: string | undefined;
  readonly supervisors: readonly string[];
  readonly resources: readonly ResourceState[];
  readonly callOuts: readonly CallOut[];
  readonly next: string | null;
}

/** The open incidents and then the closed ones, newest first. A merged one shows only as part of the other. */
export async function listIncidents(
  op: Operation,
  most: { open: number; closed: number },
): Promise<IncidentSummary[]> {
  const newest = op.db.selectFrom("incidents").selectAll().where("mergedInto", "is", null).orderBy("code", "desc");
  const open = await newest.where("closedAt", "is", null).limit(most.open).execute();
  const closed = await newest.where("closedAt", "is not", null).limit(most.closed).execute();
  return [...open, ...closed].map(summaryOf);
}

export function summaryOf({ id, code, place, facts, outcome, openedAt, closedAt }: Incident): IncidentSummary {
  const confirmed = facts.confirmed === "fire" ? "confirmed" : facts.confirmed;
  const stage = closedAt ? "closed" : (confirmed ?? "reported");
  const { name = null, containedAt = null, controlledAt = null, outAt = null, acres = null, cause = null } = facts;
  return {
    id,
    code,
    name,
    place,
    stage,
    outcome,
    openedAt,
    closedAt,
    containedAt,
    controlledAt,
    outAt,
    acres,
    cause,
  };
}

/** It holds only the resources that the actor may see. */
export async function readIncidentState(op: Operation, incident: Incident): Promise<IncidentState> {
  const { facts } = incident;
  const reportIds = await reportIdsOf(op, incident);
  const original = facts.mayDuplicate === undefined ? undefined : await incidentByCode(op, facts.mayDuplicate);
  const merged = (await pagesOf(op, incident)).filter(({ id }) => reportIds.includes(id) && id !== incident.id);
  const resources = (await resourcesOf(op, incident)).filter(({ unit }) => maySee(op.actor, unit));
  return {
    ...summaryOf(incident),
    mayDuplicate: original && !original.closedAt && !incident.closedAt ? original.code : null,
    mergedReports: merged.flatMap(({ code }) => code ?? []),
    commander: op.center.person(incident.commanderId)?.name ?? null,
    fastAttack: facts.fastAttack ?? null,
    sizeUp: facts.sizeUp ?? null,
    clicrs: facts.clicrs ?? {},
    missing: missingParts(facts.clicrs),
    staging: facts.staging ?? null,
    eocMobilizes: facts.eocMobilizes ?? false,
    unifiedCommand: facts.unifiedCommand ?? null,
    delegation: facts.delegation ?? null,
    reliefDueAt: reliefDueAt(op, incident) ?? null,
    commandName: facts.commandName,
    supervisors: (facts.supervisors ?? []).map(({ words }) => words),
    resources,
    callOuts: await callOutsAbout(op, reportIds),
    next: nextStepOf(op.center, incident) ?? null,
  };
}

/** A closed incident has none, nor has any in a center that has no `incidents` section. */
export function nextPromptOf(
  { config }: Center,
  incident: Pick<Incident, "code" | "facts" | "closedAt">,
): Prompt | undefined {
  if (!config.incidents || incident.closedAt) return undefined;
  return nextDecision(incident, Object.keys(config.incidents.teams) as TeamKey[]);
}

export function nextStepOf(
  center: Center,
  incident: Pick<Incident, "code" | "facts" | "closedAt">,
): string | undefined {
  return nextPromptOf(center, incident)?.text;
}
