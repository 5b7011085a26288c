import type { Operation } from "../../kernel/operations/operation.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { answersByPage } from "../../paging/questions/tally.ts";
import type { Answer, Page } from "../../paging/tables.ts";
import { describeLegal } from "../../places/legal.ts";
import { CALL_OUT } from "../call-outs/tables.ts";
import { whoIsAwaited } from "../pages/urgency.ts";
import type { ResourceRow } from "../resources/console-row.ts";
import { resourceRowOf } from "../resources/console-row.ts";
import { SEND } from "../resources/reports.ts";
import { isFor, readResources } from "../resources/state.ts";
import type { Placing, Position } from "../smoke/position.ts";
import type { Prompt } from "./next-step.ts";
import { untilOut } from "./next-step.ts";
import { outlineOf, positionOf } from "./position.ts";
import type { IncidentSummary } from "./state.ts";
import { nextPromptOf, summaryOf } from "./state.ts";
import type { Incident } from "./tables.ts";
import { describeDisposition } from "./wording.ts";

export interface FireRow extends Pick<IncidentSummary, "code" | "stage" | "openedAt" | "closedAt"> {
  /** Its name, or else the place without its zone. */
  readonly name: string;
  /** The rest of where it is. */
  readonly where: string;
  readonly position: Position | undefined;
  /** Where its legal was placed. */
  readonly outline: Placing["outline"];
  /** "contained", "controlled", or how it was closed. */
  readonly progress: string | undefined;
  /** Its commander, or else whoever has taken its page. */
  readonly holder: { readonly name: string; readonly isCommander: boolean } | undefined;
  /** Until someone has it: who could, and the duty officers who cannot. */
  readonly awaited: readonly string[];
  readonly unable: readonly string[];
  /** Its page has gone to the backups. */
  readonly wasRaised: boolean;
  readonly resources: readonly ResourceRow[];
  /** The others who have said yes to it. Those who gave a time come first. */
  readonly people: readonly { readonly name: string; readonly arrivesAt: Date | null }[];
  /** The report's remarks, and any corrections. */
  readonly hazards: string;
  readonly sizeUp: string | undefined;
  readonly next: Omit<Prompt, "text"> | undefined;
}

type People = Pick<FireRow, "holder" | "awaited" | "unable" | "wasRaised" | "people">;

type Asking = Pick<Page, "id" | "about" | "dutyOfficers" | "escalatedAt">;

/** It takes the same few queries, however many incidents there are. */
export async function readFires(op: Operation, incidents: readonly Incident[]): Promise<FireRow[]> {
  if (incidents.length === 0) return [];
  const ids = incidents.map(({ id }) => id);
  const merged = await mergedInto(op, ids);
  const reportIds = [...ids, ...merged.map(({ id }) => id)];
  const pages = await op.db
    .selectFrom("pages")
    .select(["id", "about", "dutyOfficers", "escalatedAt"])
    .where((row) =>
      row("id", "in", reportIds).or(row("about", "in", reportIds).and("kind", "in", [SEND, CALL_OUT])),
    )
    .execute();
  const [answers, resources] = [await answersByPage(op, pages), await readResources(op)];

  const fires: FireRow[] = [];
  for (const incident of incidents) {
    const seconds = merged.filter((other) => other.mergedInto === incident.id);
    const own = [incident, ...seconds].map(({ id }) => id);
    const asking = pages.filter(({ id, about }) => own.includes(id) || own.includes(about ?? ""));
    fires.push({
      ...fireAlone(op, incident, seconds),
      ...(await peopleOn(op, incident, asking, answers)),
      resources: resources
        .filter((resource) => isFor(resource, own))
        .map((resource) => resourceRowOf(op, resource)),
    });
  }
  return fires;
}

export function mergedInto({ db }: Operation, ids: readonly string[]): Promise<Incident[]> {
  return db.selectFrom("incidents").selectAll().where("mergedInto", "in", ids).orderBy("code").execute();
}

/** What an incident says of itself, with the reports that were merged into it. */
export function fireAlone(
  op: Operation,
  incident: Incident,
  seconds: readonly Incident[],
): Omit<FireRow, "resources" | keyof People> {
  const { code, facts, legal, place, openedAt, closedAt } = incident;
  const zone = facts.report?.responseZone ?? "";
  const location = zone && place.startsWith(`${zone}, `) ? place.slice(`${zone}, `.length) : place;
  const position = positionOf(op, incident);
  const due = nextPromptOf(op.center, incident);
  // The procedure has no decision for a fire that has stopped growing.
  const next = due && (facts.containedAt || facts.controlledAt) ? untilOut(code, "") : due;
  return {
    code,
    openedAt,
    closedAt,
    stage: summaryOf(incident).stage,
    name: facts.name ?? location,
    where: [facts.name ? place : location !== place && zone, describeLegal(legal) || facts.report?.legal]
      .filter(Boolean)
      .join(" · "),
    position,
    outline: position?.radiusMiles ? outlineOf(op, incident) : [],
    progress: progressOf(summaryOf(incident)),
    hazards: [...new Set([incident, ...seconds].flatMap(hazardsOf))].join(" · "),
    sizeUp: facts.sizeUp,
    next: next && { question: next.question, controls: next.controls },
  };
}

function hazardsOf({ facts: { report, corrections = [] } }: Incident): string[] {
  return [
    ...(report?.remarks && !report.hasNoNotes ? [report.remarks] : []),
    ...corrections.map((text) => `Corrected: ${text}`),
  ];
}

async function peopleOn(
  op: Operation,
  { id, facts, commanderId }: Incident,
  pages: readonly Asking[],
  answers: ReadonlyMap<string, readonly Answer[]>,
): Promise<People> {
  const { center } = op;
  const { dutyOfficers = [], escalatedAt = null } = pages.find((page) => page.id === id) ?? {};
  const acknowledged = (answers.get(id) ?? []).filter(({ verdict }) => verdict === "ack");
  const officers = acknowledged.filter((answer) =>
    dutyOfficers.some(({ personId }) => personId === answer.personId),
  );
  const others = acknowledged.filter(({ at }) => dutyOfficers.length === 0 || (escalatedAt && at >= escalatedAt));
  const takers = officers.length > 0 ? officers : others.slice(0, 1);
  const commander = facts.clicrs?.command ?? center.person(commanderId)?.name;
  const name = commander ?? listed(takers.map(({ personName }) => personName));

  const coming = pages
    .flatMap((page) => answers.get(page.id) ?? [])
    .filter(
      (answer) =>
        answer.stance === "yes" &&
        (answer.arrivesAt ||
          !(takers.includes(answer) || center.person(answer.personId)?.roles.includes("dispatcher"))),
    );
  const latest = [
    ...new Map(
      coming
        .toSorted((a, b) => Number(a.arrivesAt) - Number(b.arrivesAt))
        .map((answer) => [answer.personId, answer]),
    ).values(),
  ];
  const when = ({ arrivesAt }: Answer): number => arrivesAt?.getTime() ?? Number.MAX_SAFE_INTEGER;
  const { awaited, unable } = await whoIsAwaited(op, { dutyOfficers, escalatedAt }, answers.get(id) ?? []);
  return {
    holder: name ? { name, isCommander: commander !== undefined } : undefined,
    awaited: awaited.map((person) => person.name),
    unable: unable.map((person) => person.name),
    wasRaised: escalatedAt !== null,
    people: latest
      .sort((a, b) => when(a) - when(b))
      .map(({ personName, arrivesAt }) => ({ name: personName, arrivesAt })),
  };
}

export function progressOf({ outcome, controlledAt, containedAt }: IncidentSummary): FireRow["progress"] {
  if (outcome) return describeDisposition(outcome);
  return controlledAt ? "controlled" : containedAt ? "contained" : undefined;
}
