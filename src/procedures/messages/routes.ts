import { z } from "zod";
import { OUTCOMES, openMessages } from "../../conversation/tables.ts";
import { typedText } from "../../kernel/operations/limits.ts";
import { route } from "../contract/route.ts";
import { answerMessage, markDone, requireMessage } from "./dealing.ts";
import { messageSchema, viewMessage } from "./view.ts";

const USUAL_LIMIT = 500;
const MOST_LISTED = 5000;

export const listMessagesRoute = route({
  method: "GET",
  path: "/messages",
  summary: "The messages that have come in, each with its outcome, newest first",
  query: z.object({
    outcome: z.enum(OUTCOMES).optional(),
    open: z.stringbool().optional().describe("Only those that wait for a dispatcher"),
    before: z.coerce.number().int().optional().describe("The id of the last message of the previous list"),
    limit: z.coerce.number().int().min(1).max(MOST_LISTED).default(USUAL_LIMIT),
  }),
  response: z.object({ messages: z.array(messageSchema) }),
  async run(op, { query: { outcome, open, before, limit } }) {
    let search = open ? openMessages(op).clearOrderBy() : op.db.selectFrom("messages").selectAll();
    if (outcome) search = search.where("outcome", "=", outcome);
    if (before !== undefined) search = search.where("id", "<", before);
    const messages = await search.orderBy("id", "desc").limit(limit).execute();
    return { messages: messages.map((message) => viewMessage(op, message)) };
  },
});

const response = z.object({ message: messageSchema });

export const doneRoute = route({
  method: "POST",
  path: "/messages/:id/done",
  summary: "Mark a message that was passed to dispatch as dealt with",
  response,
  async run(op, { id }) {
    await markDone(op, await requireMessage(op, id));
    return { message: viewMessage(op, await requireMessage(op, id)) };
  },
});

export const answerRoute = route({
  method: "POST",
  path: "/messages/:id/answer",
  summary: "Write back to whoever sent a message, and mark it done",
  body: z.object({ text: typedText() }),
  response,
  async run(op, { id, body }) {
    await answerMessage(op, await requireMessage(op, id), body.text);
    return { message: viewMessage(op, await requireMessage(op, id)) };
  },
});
