import formBody from "@fastify/formbody";
import type { FastifyPluginAsync } from "fastify";
import { SECOND } from "../../src/kernel/clock.ts";
import { shorten } from "../../src/kernel/wording/plain.ts";
import type { Channel, DeliveryStatus, OutboundMessage } from "../../src/paging/channel.ts";
import { shortenKeepingEnd } from "../../src/paging/media.ts";
import type { Adapter, AdapterContext, Check } from "../../src/shells/gateway/adapter.ts";
import { errorBody } from "../../src/shells/http/errors.ts";
import { PushoverApi } from "./api.ts";

const CALLBACK_PATH = "/webhooks/pushover";
const LIMITS = { message: 1024, title: 250, url: 512 };
/** The soonest that Pushover sounds again. It stops by itself after 50 times. */
const REPEAT_EVERY_S = 30;
const LONGEST_REPEAT_S = 50 * REPEAT_EVERY_S;
/** Only an emergency has one. */
const RECEIPT = /^[A-Za-z\d]+$/;

export function createAdapter({ settings, inbox }: AdapterContext): Adapter {
  const api = new PushoverApi(settings);

  /** Its acknowledgement says that the page was seen. That is a receipt, and no answer. */
  async function statusOf(receipt: string): Promise<DeliveryStatus | undefined> {
    const found = RECEIPT.test(receipt) ? await api.get(`/receipts/${receipt}.json`) : undefined;
    return found?.kind === "accepted" && found.acknowledged === 1 ? { state: "delivered" } : undefined;
  }

  const channel: Channel = {
    name: "pushover",
    takesAnswers: settings.PUBLIC_URL !== undefined,
    repeats: true,
    statusOf,
    async send(message, signal) {
      const stops = message.revises?.providerId;
      const result = stops
        ? await api.post(
            RECEIPT.test(stops) ? `/receipts/${stops}/cancel.json` : `/receipts/cancel_by_tag/${stops}.json`,
            {},
            signal,
          )
        : await api.post("/messages.json", fieldsOf(message, settings.PUBLIC_URL), signal);
      return result.kind === "accepted"
        ? { kind: "accepted", providerId: result.receipt ?? result.request }
        : result;
    },
  };

  /** The callback is not signed, so it only has Pushover asked, and only by one who holds the delivery's token. */
  const webhooks: FastifyPluginAsync = async (server) => {
    await server.register(formBody);
    server.post<{ Querystring: { delivery?: string } }>(CALLBACK_PATH, async ({ query }, reply) => {
      const sent = await inbox.sentWith(String(query.delivery));
      if (!sent) return reply.code(403).send(errorBody("forbidden", "The token is not valid."));
      const status = sent.channel === "pushover" && sent.providerId && (await statusOf(sent.providerId));
      if (status) await inbox.receipt({ deliveryId: sent.deliveryId, attempt: sent.attempt, ...status });
      return reply.code(200).send({});
    });
  };
  return { channels: [channel], webhooks, stop: () => api.close() };
}

function fieldsOf(message: OutboundMessage, publicUrl: string | undefined): Record<string, string> {
  const { to, title, text, urgent, choices, answerToken, nonce, validForMs } = message;
  const link =
    choices.length > 0 ? { label: "Answer this page", url: `${publicUrl}/answer/${answerToken}` } : message.link;
  return {
    user: to.address,
    title: shorten(title, LIMITS.title),
    message: shortenKeepingEnd(text, LIMITS.message),
    ...(link && link.url.length <= LIMITS.url && { url: link.url, url_title: link.label }),
    ...(urgent && {
      priority: "2",
      retry: String(REPEAT_EVERY_S),
      expire: String(Math.max(REPEAT_EVERY_S, Math.min(LONGEST_REPEAT_S, Math.ceil(validForMs / SECOND)))),
      tags: nonce,
      ...(publicUrl && { callback: `${publicUrl}${CALLBACK_PATH}?delivery=${answerToken}` }),
    }),
  };
}

/** A token can be tried only together with somebody's key. */
export const check: Check = async (settings, center) => {
  const people = center?.config.people.filter(({ pushover }) => pushover) ?? [];
  if (people.length === 0)
    return { problems: [], verdict: "nobody has a pushover key, so the token was not tried" };
  const api = new PushoverApi(settings);
  const problems: string[] = [];
  for (const { name, pushover = "" } of people) {
    const result = await api.post("/users/validate.json", { user: pushover });
    if (result.kind === "accepted" && result.group === 1)
      problems.push(
        `${name} has a group's key, so one acknowledgement would silence all in it. Give them their own`,
      );
    if (result.kind === "accepted") continue;
    const isOfEveryone = result.kind !== "rejected" || /token/.test(result.reason);
    problems.push(isOfEveryone ? result.reason : `${name} cannot be reached: ${result.reason}`);
    if (isOfEveryone) break;
  }
  await api.close();
  return { problems };
};
