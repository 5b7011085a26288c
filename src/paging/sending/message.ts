import { createHmac } from "node:crypto";
import { TRAITS } from "../../kernel/channels.ts";
import { describeDuration, MINUTE } from "../../kernel/clock.ts";
import type { Setup } from "../../kernel/operations/operation.ts";
import { toGsm } from "../../kernel/wording/gsm.ts";
import { shorten } from "../../kernel/wording/plain.ts";
import type { Channel, OutboundMessage } from "../channel.ts";
import { HEADING_LIMIT, renderText } from "../media.ts";
import type { Page } from "../tables.ts";
import type { Claimed, PageToSend } from "./claim.ts";

const DELAYED_AFTER_MS = 5 * MINUTE;

/** What one attempt at a delivery says. */
export function composeMessage(
  setup: Setup,
  channel: Channel,
  page: PageToSend,
  delivery: Claimed,
  now: Date,
): OutboundMessage {
  const { id, recipientKind: kind, revises, note } = delivery;
  const medium = TRAITS[channel.name].medium;
  const waitedMs = now.getTime() - delivery.createdAtMs;

  const headings = [];
  if (waitedMs > DELAYED_AFTER_MS && page.priority !== "routine" && !revises) {
    const wording = { template: "delayed", variables: { delay: describeDuration(waitedMs) } };
    headings.push(renderText({ ...setup, now }, wording, medium, page.code));
  }
  if (note && !revises) headings.push(note);
  const heading = headings.length > 0 ? `${shorten(toGsm(headings.join("\n")), HEADING_LIMIT - 1)}\n` : "";

  const canAnswer = channel.takesAnswers && kind !== "address" && page.content.choices.length > 0;
  return {
    deliveryId: id,
    attempt: delivery.attempts,
    nonce: nonceOf(page, id),
    to: { kind, address: delivery.address },
    title: page.title,
    text: page.content.payload ?? heading + page.content.texts[medium],
    table: page.content.table,
    urgent: page.priority === "urgent",
    choices: canAnswer ? page.content.choices : [],
    link: page.content.link,
    get answerToken() {
      return answerToken(page, id);
    },
    thread: page.content.thread,
    revises: revises ? { providerId: revises, status: note ?? "" } : undefined,
    inDoubtSince: delivery.doubts > 0 ? new Date(delivery.createdAtMs) : undefined,
    validForMs: delivery.expiresAtMs - now.getTime(),
  };
}

export function nonceOf(page: Pick<Page, "id">, deliveryId: number): string {
  return `${page.id.slice(0, 8)}-${deliveryId}`;
}

export function answerToken(page: Pick<Page, "secret">, deliveryId: number): string {
  return `${deliveryId}-${createHmac("sha256", page.secret).update(String(deliveryId)).digest("hex").slice(0, 32)}`;
}
