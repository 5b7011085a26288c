import { z } from "zod";
import type { Config, Problem } from "../../center/config.ts";
import { problemIf } from "../../center/config.ts";
import { listOf, readAs } from "../../center/values.ts";
import type { ChannelName } from "../../kernel/channels.ts";
import { listed } from "../../kernel/wording/plain.ts";

/** What a webhook may ask for, and the `type` of the events that it then gets. */
export const EVENTS = {
  pages: "page.sent",
  answers: "page.answered",
  statuses: "resource.statused",
  incidents: "incident.changed",
  modes: "mode.changed",
} as const;
export type EventKind = keyof typeof EVENTS;

const KINDS = Object.keys(EVENTS) as EventKind[];

const event = readAs(
  (text) => KINDS.find((kind) => [kind, EVENTS[kind]].some((name) => name === text.toLowerCase())),
  `is not an event. Write ${listed(KINDS, "or")}.`,
);

const url = readAs(
  (text) => (/^https?:\/\//i.test(text) && URL.canParse(text) ? text : undefined),
  "is not a web address. Write it whole: https://siren.example.org/toneout.",
);

export const webhookSections = {
  webhooks: z
    .array(
      z.strictObject({
        url,
        events: listOf(event)
          .refine((list) => list.length > 0, "lists no event. Leave it out to get them all.")
          .default(KINDS),
      }),
    )
    .default([]),
};

declare module "../../center/config.ts" {
  interface Config extends Parsed<typeof webhookSections> {}
}

export function gapsInWebhooks({ webhooks }: Config, channels: readonly ChannelName[]): Problem[] {
  return problemIf(
    webhooks.length > 0 && !channels.includes("webhook"),
    ["webhooks"],
    "are not sent, since WEBHOOK_SECRET is not set. Set it in .env.",
  );
}
