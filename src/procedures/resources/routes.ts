import { z } from "zod";
import { anyone } from "../../center/actors.ts";
import { route } from "../contract/route.ts";
import { maySee } from "./access.ts";
import type { ResourceState } from "./state.ts";
import { readResources, TRACKERS } from "./state.ts";
import { AVAILABILITIES, STATUSES } from "./statuses.ts";

const resourceSchema = z.object({
  id: z.string(),
  kind: z.string(),
  type: z.string().nullable(),
  unit: z.string(),
  status: z.enum(STATUSES),
  place: z.string().nullable(),
  incident: z.int().nullable().describe("The number of the incident that it is on, or returning from"),
  heldFor: z.int().nullable().describe("The number of the incident that it is recommended and held for"),
  since: z.string().nullable(),
  eta: z.string().nullable(),
  reason: z.string().nullable().describe("Why it is out of service"),
  note: z.string().nullable(),
  trackedBy: z.enum(TRACKERS),
  availability: z.enum(AVAILABILITIES),
});

export const listResourcesRoute = route({
  method: "GET",
  path: "/resources",
  may: anyone,
  summary: "Every resource, with its status",
  response: z.object({ resources: z.array(resourceSchema) }),
  run: async (op) => ({
    resources: (await readResources(op)).filter(({ unit }) => maySee(op.actor, unit)).map(viewResource),
  }),
});

export function viewResource(resource: ResourceState): z.output<typeof resourceSchema> {
  return resourceSchema.parse({
    ...resource,
    type: resource.type ?? null,
    incident: resource.reportCode,
    heldFor: resource.heldFor?.code ?? null,
    since: resource.since?.toISOString() ?? null,
    eta: resource.eta?.toISOString() ?? null,
  });
}
