import { z } from "zod";
import { anyone } from "../../center/actors.ts";
import { route } from "../contract/route.ts";
import { maySee } from "./access.ts";
import { readResources, TRACKERS } from "./state.ts";
import { AVAILABILITIES, STATUSES } from "./statuses.ts";

const resourceSchema = z.object({
  id: z.string(),
  kind: z.string(),
  type: z.string().nullable(),
  unit: z.string(),
  status: z.enum(STATUSES),
  place: z.string().nullable(),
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
    resources: (await readResources(op))
      .filter(({ unit }) => maySee(op.actor, unit))
      .map((resource) =>
        resourceSchema.parse({
          ...resource,
          type: resource.type ?? null,
          since: resource.since?.toISOString() ?? null,
          eta: resource.eta?.toISOString() ?? null,
        }),
      ),
  }),
});
