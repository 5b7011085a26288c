import formBody from "@fastify/formbody";
import type { FastifyPluginAsync, FastifyRequest } from "fastify";
import twilio from "twilio";
import { textOrAttachment } from "../../src/conversation/inbox.ts";
import type { Receipt } from "../../src/paging/channel.ts";
import type { AdapterContext } from "../../src/shells/gateway/adapter.ts";
import { errorBody } from "../../src/shells/http/errors.ts";
import { KEYPRESS_PATH, RETRY_FRAGMENT, SMS_PATH, STATUS_PATH, VOICE_PATH } from "./callbacks.ts";
import { TWILIO } from "./errors.ts";
import { takeIncomingCall, takeKeypress } from "./keys.ts";
import { throughTwilio } from "./received.ts";
import { statusOfCall, statusOfText } from "./statuses.ts";

type Fields = Record<string, string | undefined>;
interface Webhook {
  Body: Fields | undefined;
  Querystring: Fields;
}

export function twilioWebhooks({ settings, inbox, logger }: AdapterContext, authToken: string): FastifyPluginAsync {
  const originOf = ({ host }: FastifyRequest): string => settings.PUBLIC_URL ?? `http://${host}`;
  return async (server) => {
    await server.register(formBody);
    server.addHook<Webhook>("preHandler", async (request, reply) => {
      if (isSigned(request, authToken, originOf(request))) return;
      logger.warn("Refused a Twilio webhook with a bad signature. If Twilio sent it, check PUBLIC_URL.");
      await reply.code(403).send(errorBody("forbidden", "The signature is not valid."));
    });

    server.post<Webhook>(SMS_PATH, async (request, reply) => {
      const { From = "", To = "", Body = "", MessageSid, NumMedia, OptOutType } = request.body ?? {};
      const id = MessageSid ?? String(request.headers["x-twilio-signature"]);
      const text = textOrAttachment(Body, Number(NumMedia));
      const breakdown = await inbox.message(
        { channel: "sms", from: From, id, ...throughTwilio(Body, To, OptOutType) },
        text,
      );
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
      const { Digits = "", CallSid = "" } = request.body ?? {};
      const twiml = await takeKeypress(inbox, originOf(request), readAttempt(request.query), {
        key: Digits,
        callSid: CallSid,
      });
      return reply.type("text/xml").send(twiml);
    });

    server.post<Webhook>(VOICE_PATH, async (request, reply) =>
      reply.type("text/xml").send(await takeIncomingCall(inbox, originOf(request), request.body?.From ?? "")),
    );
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
  { MessageSid, MessageStatus, CallStatus, ErrorCode, ErrorMessage }: Fields,
  query: Fields,
): Receipt | undefined {
  const attempt = readAttempt(query);
  if (CallStatus) {
    const status = statusOfCall(CallStatus, attempt.attempt);
    return status && { ...attempt, ...status };
  }
  const status = statusOfText(MessageStatus, Number(ErrorCode) || undefined, ErrorMessage);
  // Every text is queued at first. It is held only if it still is when Twilio is asked later.
  return status && status.state !== "held"
    ? { ...attempt, ...status, provider: TWILIO, providerId: MessageSid }
    : undefined;
}
