import formBody from "@fastify/formbody";
import type { FastifyPluginAsync, FastifyRequest } from "fastify";
import twilio from "twilio";
import type { Inbox } from "../../src/conversation/inbox.ts";
import { SECOND, within } from "../../src/kernel/clock.ts";
import { toGsm } from "../../src/kernel/wording/gsm.ts";
import type { Receipt } from "../../src/paging/channel.ts";
import type { AdapterContext } from "../../src/shells/gateway/adapter.ts";
import { errorBody } from "../../src/shells/http/errors.ts";
import { KEYPRESS_PATH, RETRY_FRAGMENT, SMS_PATH, STATUS_PATH } from "./callbacks.ts";
import { textOfMessage } from "./received.ts";
import { statusOfCall, statusOfText } from "./statuses.ts";
import { callTwiml } from "./voice.ts";

type Fields = Record<string, string | undefined>;
interface Webhook {
  Body: Fields | undefined;
  Querystring: Fields;
}

export function twilioWebhooks({ settings, inbox, logger }: AdapterContext, authToken: string): FastifyPluginAsync {
  return async (server) => {
    await server.register(formBody);
    server.addHook<Webhook>("preHandler", async (request, reply) => {
      if (isSigned(request, authToken, settings.PUBLIC_URL ?? `http://${request.host}`)) return;
      logger.warn("Refused a Twilio webhook with a bad signature. If Twilio sent it, check PUBLIC_URL.");
      await reply.code(403).send(errorBody("forbidden", "The signature is not valid."));
    });

    server.post<Webhook>(SMS_PATH, async (request, reply) => {
      const { From = "", Body = "", MessageSid, NumMedia } = request.body ?? {};
      const id = MessageSid ?? String(request.headers["x-twilio-signature"]);
      const text = textOfMessage(Body, NumMedia);
      const breakdown = await inbox.message({ channel: "sms", from: From, id }, text);
      // A machine reads no reply. Twilio may try again, and reach another gateway.
      if (breakdown && inbox.feedAt("sms", From))
        return reply.code(503).send(errorBody("unavailable", breakdown.text));
      const response = new twilio.twiml.MessagingResponse();
      if (breakdown) response.message(`${breakdown.text} Your text may still be acted on once Toneout is back.`);
      return reply.type("text/xml").send(response.toString());
    });

    server.post<Webhook>(STATUS_PATH, async ({ body = {}, query }, reply) => {
      const receipt = readReceipt(body, query);
      if (receipt) await inbox.receipt(receipt);
      return reply.code(204).send();
    });

    server.post<Webhook>(KEYPRESS_PATH, async (request, reply) => {
      const action = `${settings.PUBLIC_URL}${request.url}`;
      return reply.type("text/xml").send(await takeKeypress(inbox, request.body ?? {}, request.query, action));
    });
  };
}

function isSigned(
  { headers, url, body = {} }: FastifyRequest<Webhook>,
  authToken: string,
  origin: string,
): boolean {
  const signature = headers["x-twilio-signature"];
  // Twilio leaves the fragment out of what it signs. Its emulators do not.
  return (
    typeof signature === "string" &&
    ["", RETRY_FRAGMENT].some((fragment) =>
      twilio.validateRequest(authToken, signature, origin + url + fragment, body),
    )
  );
}

function readAttempt(query: Fields): { deliveryId: number; attempt: number } {
  return { deliveryId: Number(query.delivery) || 0, attempt: Number(query.attempt) || 0 };
}

function readReceipt(
  { MessageSid, MessageStatus, CallStatus, ErrorCode }: Fields,
  query: Fields,
): Receipt | undefined {
  const status = CallStatus
    ? statusOfCall(CallStatus)
    : statusOfText(MessageStatus, Number(ErrorCode) || undefined);
  return status && { ...readAttempt(query), ...status, providerId: MessageSid };
}

async function takeKeypress(
  inbox: Inbox,
  { Digits = "", CallSid }: Fields,
  query: Fields,
  action: string,
): Promise<string> {
  const attempt = readAttempt(query);
  const sent = await inbox.sentWith(attempt.deliveryId);
  if (!sent?.person) return callTwiml("This page can no longer be answered by phone. Please call dispatch.");
  const choice = sent.choices[Number(Digits) - 1];
  if (!choice) return callTwiml("That key does nothing", sent.choices, action);

  // The answer is what counts, and must not wait for its receipt, or fail with it.
  const noting = inbox.receipt({ ...attempt, state: "delivered" }).catch(() => {});
  const reply = await inbox.choose(sent, choice, `${CallSid}:${attempt.deliveryId}:${Digits}`);
  await within(SECOND, noting);
  return callTwiml(toGsm(reply.text));
}
