import { z } from "zod";
import { isOfficer } from "../../center/actors.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { pageById } from "../../paging/pages.ts";
import { asGpx, asKml } from "../../places/waypoint.ts";
import { Download } from "../contract/download.ts";
import { route } from "../contract/route.ts";
import { waypointOf } from "./position.ts";
import { type IncidentSummary, listIncidents, STAGES, summaryOf } from "./state.ts";
import { incidentByCode, incidentOfReport } from "./store.ts";
import { DISPOSITIONS, type Incident } from "./tables.ts";
import { readTimeline } from "./timeline.ts";

const MOST = { open: 500, closed: 100 };

const incidentSchema = z.object({
  id: z.string(),
  code: z.int(),
  name: z.string().nullable(),
  place: z.string(),
  stage: z.enum(STAGES),
  outcome: z.enum(DISPOSITIONS).nullable(),
  openedAt: z.string(),
  closedAt: z.string().nullable(),
  containedAt: z.string().nullable(),
  controlledAt: z.string().nullable(),
  outAt: z.string().nullable(),
  acres: z.number().nullable(),
  cause: z.string().nullable(),
});

export const listIncidentsRoute = route({
  method: "GET",
  path: "/incidents",
  may: isOfficer,
  summary: "The open incidents and the latest closed ones, newest first",
  response: z.object({ incidents: z.array(incidentSchema) }),
  run: async (op) => ({ incidents: (await listIncidents(op, MOST)).map(view) }),
});

export const timelineRoute = route({
  method: "GET",
  path: "/incidents/:id/timeline",
  may: isOfficer,
  summary: "An incident's pages, answers, statuses and decisions, by its id or its number",
  response: z.object({
    incident: incidentSchema,
    timeline: z.array(
      z.object({ at: z.string(), event: z.string(), by: z.string(), via: z.string(), text: z.string() }),
    ),
  }),
  async run(op, { id }) {
    const incident = await incidentAt(op, id);
    const timeline = (await readTimeline(op, incident)).map((entry) => ({ ...entry, at: entry.at.toISOString() }));
    return { incident: view(summaryOf(incident)), timeline };
  },
});

export const downloadRoutes = [
  { suffix: "gpx", mediaType: "application/gpx+xml", write: asGpx },
  { suffix: "kml", mediaType: "application/vnd.google-earth.kml+xml", write: asKml },
].map(({ suffix, mediaType, write }) =>
  route({
    method: "GET",
    path: `/incidents/:id/${suffix}`,
    may: isOfficer,
    summary: `An incident's position as a ${suffix.toUpperCase()} file (${mediaType}), for CalTopo or Avenza`,
    response: z.string(),
    async run(op, { id }) {
      const incident = await incidentAt(op, id);
      return new Download(`incident-${incident.code}.${suffix}`, mediaType, write(waypointOf(op, incident)));
    },
  }),
);

/** By its number or its id, as a path gives them. */
async function incidentAt(op: Operation, id: string): Promise<Incident> {
  const incident = /^\d+$/.test(id)
    ? await incidentByCode(op, Number(id))
    : await incidentOfReport(op, (await pageById(op, id)).id);
  if (!incident) throw new Refusal("not-found", "No incident has this number or id.");
  return incident;
}

function view(summary: IncidentSummary): z.output<typeof incidentSchema> {
  return {
    ...summary,
    openedAt: summary.openedAt.toISOString(),
    closedAt: summary.closedAt?.toISOString() ?? null,
  };
}
