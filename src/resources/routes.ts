import { z } from "zod";
import { route } from "../operations/route.ts";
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
  trackedBy: z.enum(TRACKERS),
  availability: z.enum(AVAILABILITIES),
});

export const listResourcesRoute = route({
  method: "GET",
  path: "/resources",
  summary: "Every resource, with its status",
  answer: z.object({ resources: z.array(resourceSchema) }),
  run: async (op) => ({
    resources: (await readResources(op)).map((resource) =>
      resourceSchema.parse({
        ...resource,
        type: resource.type ?? null,
        since: resource.since?.toISOString() ?? null,
      }),
    ),
  }),
});
