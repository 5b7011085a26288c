import { z } from "zod";
import { CHANNELS } from "../kernel/channels.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { deliveriesOf } from "./deliveries.ts";
import type { SentPage } from "./pages.ts";
import { answersTo } from "./questions/answers.ts";
import { type Answer, DELIVERY_STATES, type Page, type Verdict } from "./tables.ts";

export const recipientSchema = z.object({
  kind: z.enum(["person", "room", "address"]),
  id: z.string(),
  name: z.string(),
});

const answerSchema = z.object({
  person: z.string(),
  at: z.iso.datetime(),
  by: z.string(),
  note: z.string().nullable(),
  arrivesAt: z.iso.datetime().nullable(),
});

export const pageSchema = z.object({
  id: z.uuid(),
  code: z.string().nullable(),
  text: z.string(),
  sentAt: z.iso.datetime(),
  acknowledgements: z.array(answerSchema),
  unable: z.array(answerSchema),
  deliveries: z.array(
    z.object({
      recipient: recipientSchema,
      channel: z.enum(CHANNELS),
      state: z.enum(DELIVERY_STATES),
      reason: z.string().nullable(),
      attempts: z.int(),
      inDoubt: z
        .int()
        .describe("Attempts that may have gone without Toneout hearing so: the most repeats there can be"),
    }),
  ),
});

export type PageView = z.infer<typeof pageSchema>;

export async function viewPage(op: Operation, page: Page): Promise<PageView> {
  const deliveries = (await deliveriesOf(op, page.id)).map((row) => ({
    recipient: { kind: row.recipientKind, id: row.recipientId, name: row.recipientName },
    channel: row.channel,
    state: row.state,
    reason: row.reason,
    attempts: row.attempts,
    inDoubt: row.doubts,
  }));
  return view(page, deliveries, await answersTo(op, page.id));
}

/** A page as it stands on being sent, without reading back what was just written. */
export function viewSentPage({ page, deliveries }: SentPage): PageView {
  const planned = deliveries.map(({ recipient: { kind, id, name }, channel, failure }) => ({
    recipient: { kind, id, name },
    channel,
    state: failure ? ("failed" as const) : ("queued" as const),
    reason: failure ?? null,
    attempts: 0,
    inDoubt: 0,
  }));
  return view(page, planned, []);
}

function view(page: Page, deliveries: PageView["deliveries"], answers: readonly Answer[]): PageView {
  const those = (verdict: Verdict): PageView["unable"] =>
    answers
      .filter((answer) => answer.verdict === verdict)
      .map(({ personId, at, byId, note, arrivesAt }) => ({
        person: personId,
        at: at.toISOString(),
        by: byId,
        note,
        arrivesAt: arrivesAt?.toISOString() ?? null,
      }));
  return {
    id: page.id,
    code: page.code === null ? null : String(page.code),
    text: page.content.texts.sms,
    sentAt: page.createdAt.toISOString(),
    acknowledgements: those("ack"),
    unable: those("unable"),
    deliveries,
  };
}
