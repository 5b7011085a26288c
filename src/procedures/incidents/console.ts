import { z } from "zod";
import { isOfficer } from "../../center/actors.ts";
import { describeMoment } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { describeTally } from "../call-outs/tally.ts";
import type { Need, Overview, View, Views } from "../contract/view.ts";
import { readResources } from "../resources/state.ts";
import { isCommitted } from "../resources/statuses.ts";
import { labelledParts } from "./clicrs.ts";
import { describeCommander } from "./commanders.ts";
import type { FireRow } from "./console-fires.ts";
import { progressOf, readFires } from "./console-fires.ts";
import { describeFigures } from "./figures.ts";
import type { IncidentSummary } from "./state.ts";
import { listIncidents, readIncidentState } from "./state.ts";
import { incidentByCode, openIncidents } from "./store.ts";
import type { Incident } from "./tables.ts";
import type { TimelineEntry } from "./timeline.ts";
import { readTimeline, timelineAsCsv } from "./timeline.ts";
import { describeIncident } from "./wording.ts";

declare module "../contract/view.ts" {
  interface Views {
    incidents: Incidents;
  }
  interface Overview {
    /** The open ones, newest first. */
    readonly fires: readonly FireRow[];
  }
}

const MOST = { open: 50, closed: 10 };

const choice = z.object({ code: z.coerce.number().int().optional().catch(undefined) });

export interface Incidents {
  readonly list: readonly (IncidentSummary & Pick<FireRow, "progress">)[];
  /** The one asked for, or else the newest. */
  readonly chosen: IncidentDetails | undefined;
}

export interface IncidentDetails extends FireRow {
  readonly facts: readonly { label: string; text: string }[];
  readonly timeline: readonly TimelineEntry[];
  readonly csv: string;
}

export const incidentsView: View<Views["incidents"]> = {
  may: isOfficer,
  isShared: true,

  async read(op, query) {
    const list = (await listIncidents(op, MOST)).map((summary) => ({ ...summary, progress: progressOf(summary) }));
    const code = choice.parse(query).code || list[0]?.code;
    const incident = code === undefined ? undefined : await incidentByCode(op, code);
    const [fire] = await readFires(op, incident ? [incident] : []);
    if (!incident || !fire) return { list, chosen: undefined };
    const timeline = await readTimeline(op, incident);
    return {
      list,
      chosen: {
        ...fire,
        facts: await factsOf(op, incident),
        timeline,
        csv: timelineAsCsv(timeline, op.center.timeZone),
      },
    };
  },
};

/** All that has been said of it and is not on its card. */
async function factsOf(op: Operation, incident: Incident): Promise<IncidentDetails["facts"]> {
  const state = await readIncidentState(op, incident);
  const { staging, unifiedCommand, delegation, reliefDueAt } = state;
  const { timeZone } = op.center;
  const { reliefExpectedAt, registry } = incident.facts;
  const said = {
    "Also reported as": state.mergedReports.join(", "),
    Progress: describeFigures(op, incident.facts),
    "Fast attack": state.fastAttack,
    ...Object.fromEntries(
      labelledParts({ ...state.clicrs, command: describeCommander(state.commandName, state.clicrs.command) }).map(
        ({ label, text }) => [label, text],
      ),
    ),
    "Staging manager": staging?.level === 2 && `${staging.manager}, ${staging.contact}`,
    Supervisors: state.supervisors.join("\n"),
    "Called out": state.callOuts.map((tally) => describeTally(tally, timeZone)).join("\n"),
    Mobilizing: state.eocMobilizes && "The EOC",
    "Unified command": unifiedCommand !== null && (unifiedCommand || "Established"),
    Delegation: delegation !== null && (delegation || "Recorded"),
    Registry: registry,
    "Relief is due": reliefDueAt && describeMoment(reliefDueAt, timeZone),
    "Relief is expected": reliefExpectedAt && describeMoment(new Date(reliefExpectedAt), timeZone),
  };
  return Object.entries(said).flatMap(([label, text]) => (text ? [{ label, text }] : []));
}

export async function firesOverview(op: Operation): Promise<Partial<Overview>> {
  const open = isOfficer(op.actor) ? await openIncidents(op, MOST.open) : [];
  return {
    fires: await readFires(op, open),
    needs: [
      ...open.flatMap((incident) => mayBeASecondReport(incident, open) ?? []),
      ...(isOfficer(op.actor) ? await leftOnClosed(op) : []),
    ],
    alerts: open.map(({ code, place }) => ({
      key: `fire ${code}`,
      isUrgent: true,
      label: "New fire",
      title: `${code} ${place}`,
      view: `incidents/${code}`,
    })),
  };
}

/** Once it has been confirmed or named, someone has taken it for a fire of its own. */
function mayBeASecondReport(incident: Incident, open: readonly Incident[]): Need | undefined {
  const { code, facts, openedAt } = incident;
  const first = open.find((other) => other.code === facts.mayDuplicate);
  if (!first || facts.confirmed || facts.name) return undefined;
  return {
    key: `duplicate ${code}`,
    isUrgent: false,
    label: "Same fire?",
    title: describeIncident(incident),
    detail: `It is close to ${describeIncident(first)}`,
    since: openedAt,
    view: `incidents/${code}`,
    controls: [{ label: "Merge", form: "merge", values: { incident: String(code), into: String(first.code) } }],
  };
}

/** A closed fire has no card, and its crews must not drop out of sight with it. */
async function leftOnClosed(op: Operation): Promise<Need[]> {
  const out = (await readResources(op)).filter(isCommitted);
  const ids = out.flatMap(({ reportId }) => reportId ?? []);
  const closed =
    ids.length === 0
      ? []
      : await op.db
          .selectFrom("incidents")
          .selectAll()
          .where("id", "in", [...new Set(ids)])
          .where("closedAt", "is not", null)
          .execute();
  return closed.map((incident) => {
    const resources = out.filter(({ reportId }) => reportId === incident.id).map(({ id }) => id);
    return {
      key: `left ${incident.code}`,
      isUrgent: false,
      label: "Still out",
      title: resources.join(" "),
      detail: `${describeIncident(incident)} is closed`,
      since: incident.closedAt ?? undefined,
      view: `incidents/${incident.code}`,
      controls: [
        { label: "Status", form: "status", values: { resources: resources.join(", "), status: "returning" } },
      ],
    };
  });
}
