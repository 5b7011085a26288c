import { z } from "zod";
import { isOfficer } from "../../center/actors.ts";
import type { View, Views } from "../contract/view.ts";
import { describeState } from "./commands/show.ts";
import { positionOf } from "./position.ts";
import { type IncidentSummary, listIncidents } from "./state.ts";
import { incidentByCode } from "./store.ts";
import { readTimeline, type TimelineEntry, timelineAsCsv } from "./timeline.ts";

declare module "../contract/view.ts" {
  interface Views {
    incidents: Incidents;
  }
}

const choice = z.object({ code: z.coerce.number().int().optional().catch(undefined) });

export interface Incidents {
  readonly list: readonly IncidentSummary[];
  /** The one asked for, or else the newest. */
  readonly chosen:
    | { code: number; state: string; timeline: readonly TimelineEntry[]; csv: string; isPlaced: boolean }
    | undefined;
}

export const incidentsView: View<Views["incidents"]> = {
  may: isOfficer,
  async read(op, query) {
    const list = await listIncidents(op, { open: 50, closed: 10 });
    const { code } = choice.parse(query);
    const shown = list.find((incident) => incident.code === code) ?? list[0];
    const incident = shown && (await incidentByCode(op, shown.code));
    if (!incident) return { list, chosen: undefined };
    const timeline = await readTimeline(op, incident);
    const csv = timelineAsCsv(timeline, op.center.timeZone);
    const isPlaced = positionOf(op, incident) !== undefined;
    return {
      list,
      chosen: { code: incident.code, state: await describeState(op, incident), timeline, csv, isPlaced },
    };
  },
};
