import { z } from "zod";
import { route } from "../contract/route.ts";
import { maySpeakForAgency } from "./agencies.ts";
import { readStandings } from "./standing/records.ts";
import { viewLists } from "./view.ts";

const agency = z.object({ id: z.string(), name: z.string() });

/** It is the same whoever asks, and holds no person, order or suspension, so a website can show it as it is. */
export const postedListsRoute = route({
  method: "GET",
  path: "/rotation",
  may: maySpeakForAgency,
  summary: "The rotation's lists and who is next on each, fit to be posted",
  response: z.object({
    at: z.iso.datetime(),
    lists: z.array(z.object({ kind: z.string(), agencies: z.array(agency), next: z.string().nullable() })),
  }),
  async run(op) {
    const standing = await readStandings(op);
    const lists = (await viewLists(op, [])).map(({ kind, agencies, next }) => ({
      kind,
      agencies: agencies.filter(({ id }) => standing(id).bar !== "removed").map(({ id, name }) => ({ id, name })),
      next,
    }));
    return { at: op.now.toISOString(), lists };
  },
});
