import { z } from "zod";
import { anyone, isOfficer } from "../../center/actors.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { route } from "../contract/route.ts";
import { MODES, type WeatherZone } from "./config.ts";
import { evaluate } from "./evaluation.ts";
import { fetchFindings } from "./findings.ts";
import { changeByCode, latestChanges, printRecord, recordOf } from "./records.ts";
import { readState } from "./state.ts";
import { describeEvidence, describeWhy } from "./wording.ts";
import { requireZone } from "./zones.ts";

const mode = z.enum(MODES);

const zoneSchema = z.object({
  id: z.string(),
  name: z.string(),
  mode,
  since: z.iso.datetime().nullable(),
  proposed: mode.nullable().describe("A change that waits for a dispatcher to confirm it"),
  why: z.string(),
  evidence: z.array(z.string()),
  change: z.int().nullable().describe("The code of its last change"),
});

async function viewZone(op: Operation, { id, name }: WeatherZone): Promise<z.output<typeof zoneSchema>> {
  const state = await readState(op, id);
  return {
    id,
    name,
    mode: state.mode,
    since: state.since ? new Date(state.since).toISOString() : null,
    proposed: state.proposed ?? null,
    why: describeWhy(op, state),
    evidence: describeEvidence(op, state),
    change: (await latestChanges(op)).find(({ zoneId }) => zoneId === id)?.code ?? null,
  };
}

export const listZonesRoute = route({
  method: "GET",
  path: "/weather-zones",
  may: anyone,
  summary: "See each weather zone's dispatch mode, since when, and why",
  response: z.object({ weatherZones: z.array(zoneSchema) }),
  async run(op) {
    const weatherZones = [];
    for (const zone of op.center.config.weatherZones) weatherZones.push(await viewZone(op, zone));
    return { weatherZones };
  },
});

export const evaluateRoute = route({
  method: "POST",
  path: "/weather-zones/:id/evaluate",
  summary: "Fetch a zone's weather, and announce its mode if that changes",
  response: zoneSchema,
  prefetch: (context, { id }) => fetchFindings(context, requireZone(context.center, id)),
  async run(op, { id }, findings) {
    const zone = requireZone(op.center, id);
    await evaluate(op, zone, findings);
    return viewZone(op, zone);
  },
});

export const recordRoute = route({
  method: "GET",
  path: "/mode-changes/:id",
  may: isOfficer,
  summary: "Get the record of a change of mode, by the code of its page, as text to print",
  response: z.object({
    change: z.object({
      code: z.int(),
      zone: z.string(),
      from: mode,
      to: mode,
      at: z.iso.datetime(),
      finished: z.boolean(),
      text: z.string(),
    }),
  }),
  async run(op, { id }) {
    const record = await recordOf(op, await changeByCode(op, id));
    const { code, zoneId: zone, fromMode: from, toMode: to, at, finished } = record;
    return { change: { code, zone, from, to, at, finished, text: printRecord(op, record) } };
  },
});
