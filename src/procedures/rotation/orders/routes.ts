import { z } from "zod";
import { typedText } from "../../../kernel/operations/limits.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { route } from "../../contract/route.ts";
import { maySpeakForAgency, unitsOfActor } from "../agencies.ts";
import { BACKFILLS, type Order, SCOPES } from "../tables.ts";
import { orderSchema, requireOrder, timelineSchema, viewOrder, viewTimeline } from "../view.ts";
import { DETAIL_LIMIT, enterOrder, NAME_LIMIT } from "./entry.ts";

const name = typedText(NAME_LIMIT);
const nameOrNumber = z.union([name, z.number()], { error: "must be a text or a number" });
const detail = typedText(DETAIL_LIMIT).optional();

const response = z.object({ order: orderSchema.extend({ timeline: timelineSchema }) });

export const enterOrderRoute = route({
  method: "POST",
  path: "/orders",
  summary: "Enter a resource order, and offer it down the rotation",
  status: 201,
  body: z.object({
    requestNumber: nameOrNumber,
    incident: name,
    kind: name,
    type: nameOrNumber.nullish(),
    scope: z.enum(SCOPES).optional(),
    backfill: z.enum(BACKFILLS).optional(),
    place: detail,
    needed: detail,
    specialNeeds: detail,
    incidentNumber: detail,
    financialCode: detail,
    contact: detail,
    agency: name.optional().describe("Makes the order agency-specific"),
    nameRequest: name.optional().describe("The resource that the order asks for by name"),
  }),
  response,
  async run(op, { body }) {
    const fields = { ...body, requestNumber: String(body.requestNumber), type: String(body.type ?? "") };
    return answerWith(op, await enterOrder(op, fields));
  },
});

export const getOrderRoute = route({
  method: "GET",
  path: "/orders/:id",
  may: maySpeakForAgency,
  summary: "An order, with who holds it and its timeline",
  response,
  run: async (op, { id }) => answerWith(op, await requireOrder(op, id)),
});

async function answerWith(op: Operation, order: Order): Promise<z.output<typeof response>> {
  const view = await viewOrder(op, order, await unitsOfActor(op));
  return { order: { ...view, timeline: await viewTimeline(op, order.id) } };
}
