import { z } from "zod";
import { phoneOfWriter, waysToSettle } from "../../conversation/referrals/wording.ts";
import type { Message } from "../../conversation/tables.ts";
import { OUTCOMES, URGENCIES, waitsForDispatch } from "../../conversation/tables.ts";
import type { Operation } from "../../kernel/operations/operation.ts";

export const messageSchema = z.object({
  id: z.string(),
  at: z.iso.datetime().describe("When it was written"),
  via: z.string(),
  from: z
    .string()
    .describe("A person's id, or else the number, account or address, or the name of a feed or a token"),
  name: z.string(),
  phone: z.string().nullable(),
  text: z.string(),
  outcome: z.enum(OUTCOMES),
  reply: z.string().nullable().describe("What Toneout said back"),
  why: z.string().nullable(),
  urgency: z.enum(URGENCIES).nullable(),
  open: z.boolean().describe("Whether it waits for a dispatcher"),
  canAnswer: z.boolean(),
  waysToSettle: z
    .array(z.object({ label: z.string(), command: z.string() }))
    .describe("The commands that say what it meant"),
  done: z.object({ at: z.iso.datetime(), by: z.string(), answer: z.string().nullable() }).nullable(),
});

export type MessageView = z.output<typeof messageSchema>;

export function viewMessage(op: Operation, message: Message): MessageView {
  const { id, at, via, sender, senderName, text, outcome, reply, why, urgency, doneAt, doneBy, answer } = message;
  return {
    id: String(id),
    at: at.toISOString(),
    via,
    from: sender,
    name: senderName,
    phone: phoneOfWriter(op, message) || null,
    text,
    outcome,
    reply: reply?.text ?? null,
    why: why || null,
    urgency,
    open: waitsForDispatch(message),
    canAnswer: op.center.person(message.personId) !== undefined,
    waysToSettle: waysToSettle(message),
    done: doneAt && { at: doneAt.toISOString(), by: doneBy ?? "", answer },
  };
}
