import { z } from "zod";
import { CHANNELS } from "../../kernel/channels.ts";
import { Hook } from "../../kernel/operations/hooks.ts";
import { typedText } from "../../kernel/operations/limits.ts";
import { countSegments } from "../../kernel/wording/gsm.ts";
import { peekReplyCode } from "../../paging/codes.ts";
import { slowness } from "../../paging/confirmation.ts";
import { renderText } from "../../paging/media.ts";
import { planDeliveries } from "../../paging/plan.ts";
import { pageSchema, recipientSchema, viewSentPage } from "../../paging/view.ts";
import { readLegalFully } from "../../places/legal.ts";
import { route } from "../contract/route.ts";
import type { Draft } from "./draft.ts";
import { draftReport, pagedFor } from "./draft.ts";
import { fileReport } from "./filing.ts";
import type { Position } from "./position.ts";
import { place } from "./position.ts";
import { LEGAL_LIMIT, MOST_RESOURCES, NAME_LIMIT, RESPONSIBILITY_AREAS, splitResources } from "./report.ts";
import { pageOf, radioScriptOf } from "./wording.ts";
import { mayReport } from "./zones.ts";

const optionalText = (limit?: number): z.ZodType<string> =>
  typedText(limit)
    .nullish()
    .transform((text) => text ?? "");

const body = z.object({
  responseZone: optionalText(NAME_LIMIT),
  location: optionalText(),
  legal: optionalText(LEGAL_LIMIT),
  resources: z
    .union([z.array(typedText(NAME_LIMIT)).max(MOST_RESOURCES), typedText().transform(splitResources)], {
      error: `must be a list of at most ${MOST_RESOURCES} names`,
    })
    .nullish()
    .transform((names) => names ?? []),
  remarks: optionalText(),
  frequencies: z
    .object({
      command: optionalText(NAME_LIMIT),
      tactical: optionalText(NAME_LIMIT),
      airToGround: optionalText(NAME_LIMIT),
    })
    .optional(),
  fromCounty: z.boolean().optional(),
  vegetationFire: z.boolean().optional(),
  responsibilityArea: z.enum(RESPONSIBILITY_AREAS).optional(),
});

const legalSchema = z.discriminatedUnion("kind", [
  z.object({ kind: z.literal("plss"), township: z.string(), range: z.string(), sections: z.array(z.int()) }),
  z.object({ kind: z.literal("coordinates"), latitude: z.number(), longitude: z.number() }),
  z.object({ kind: z.literal("unread"), reason: z.string() }),
]);

const positionSchema = z
  .object({ latitude: z.number(), longitude: z.number(), legal: z.string().nullable(), approximate: z.boolean() })
  .nullable();

function viewPosition(position: Position | undefined): z.output<typeof positionSchema> {
  return positionSchema.parse(position ?? null);
}

export const fileRoute = route({
  method: "POST",
  path: "/smoke-reports",
  may: mayReport,
  summary: "Page a smoke report",
  status: 201,
  body,
  response: z.object({
    page: pageSchema,
    position: positionSchema,
    warnings: z.array(z.string()),
    radioScript: z.string(),
    next: z.string().optional(),
  }),
  async run(op, request) {
    const filed = await fileReport(op, request.body);
    return {
      page: viewSentPage(filed),
      position: viewPosition(filed.position),
      warnings: [...filed.warnings, ...slowness(filed)],
      radioScript: filed.radioScript,
      next: filed.next,
    };
  },
});

interface Previewing {
  readonly draft: Draft;
  /** That which its page would have. */
  readonly code: number;
  /** Set by a listener that knows of an open fire that it may be a second report of. */
  duplicate?: { readonly code: number; readonly warning: string };
}

export const reportPreviewed = new Hook<Previewing>();

export const previewRoute = route({
  method: "POST",
  path: "/smoke-reports/preview",
  may: mayReport,
  summary: "See what a smoke report would say and who would get it, without sending it",
  readOnly: true,
  body,
  response: z.object({
    text: z.string(),
    segments: z.int(),
    recipients: z.array(recipientSchema.extend({ channels: z.array(z.enum(CHANNELS)) })),
    legal: legalSchema,
    position: positionSchema,
    outline: z
      .array(z.array(z.object({ latitude: z.number(), longitude: z.number() })))
      .describe("The rings of its sections, for a legal that was placed"),
    duplicateOf: z
      .int()
      .nullable()
      .describe("An open incident that it may be a second report of. The first warning is then about that"),
    warnings: z.array(z.string()),
    radioScript: z.string(),
  }),
  async run(op, request) {
    const draft = await draftReport(op, request.body);
    const previewing: Previewing = { draft, code: await peekReplyCode(op) };
    await reportPreviewed.run(op, previewing);
    const { code, duplicate } = previewing;
    const text = renderText(op, pageOf(draft).wording, "sms", code);
    const recipients = pagedFor(op, draft);
    const planned = (await planDeliveries(op, recipients, "urgent", "every")).filter(({ failure }) => !failure);
    return {
      text,
      segments: countSegments(text),
      recipients: recipients.map((recipient) => ({
        kind: recipient.kind,
        id: recipient.id,
        name: recipient.name,
        channels: planned.filter((delivery) => delivery.recipient === recipient).map(({ channel }) => channel),
      })),
      legal: draft.legal,
      position: viewPosition(draft.position),
      outline: draft.position?.radiusMiles ? place(op, readLegalFully(draft.report.legal)).outline : [],
      duplicateOf: duplicate?.code ?? null,
      warnings: [...(duplicate ? [duplicate.warning] : []), ...draft.warnings],
      radioScript: radioScriptOf(op, draft),
    };
  },
});
