import type { KeyObject } from "node:crypto";
import type { IncomingHttpHeaders } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import type { FastifyPluginAsync } from "fastify";
import { z } from "zod";
import { type Inbox, textOrAttachment } from "../../src/conversation/inbox.ts";
import type { Reply } from "../../src/conversation/tables.ts";
import { readCarrierWord } from "../../src/paging/opt-outs.ts";
import type { AdapterContext } from "../../src/shells/gateway/adapter.ts";
import { errorBody } from "../../src/shells/http/errors.ts";
import { ed25519Key, isFreshlySigned, keepBodiesRaw } from "../signed-webhooks.ts";
import { jsonOf } from "../web.ts";
import type { TelnyxMessage } from "./api.ts";
import { messageSchema, TELNYX, WEBHOOK_PATH } from "./api.ts";
import { statusOfMessage } from "./statuses.ts";

/** A receipt can come before its send has been stored. Telnyx waits two seconds for an answer. */
const PAUSES_MS = [100, 300, 600];

const eventSchema = z.object({ data: z.object({ event_type: z.string(), payload: messageSchema }) });

/** Texts to the center's number, and receipts. Both come to the one address. */
export function telnyxWebhook({ settings, inbox, logger, warn }: AdapterContext): FastifyPluginAsync {
  const { TELNYX_PUBLIC_KEY: publicKey, TELNYX_FROM: ownNumber } = settings;
  const key = publicKey && ed25519Key(Buffer.from(publicKey, "base64"));

  let mayBeWarned = true;

  return async (server) => {
    keepBodiesRaw(server);

    server.post<{ Body: Buffer | undefined }>(WEBHOOK_PATH, async ({ headers, body = Buffer.alloc(0) }, reply) => {
      const { event_type: type, payload } = eventSchema.safeParse(jsonOf(body.toString())).data?.data ?? {};
      if (!key || !isSigned(headers, body, key)) {
        logger.warn(
          "Refused a Telnyx webhook with a bad signature. If Telnyx sent it, check TELNYX_PUBLIC_KEY and the clock.",
        );
        // Anyone can send rubbish, but only Telnyx knows the id of a text that it was given.
        if (payload && (await attemptOf(inbox, payload))) {
          mayBeWarned = true;
          await warn("replies_refused", []);
        }
        return reply.code(403).send(errorBody("forbidden", "The signature is not valid."));
      }
      if (mayBeWarned) await warn("replies_refused");
      mayBeWarned = false;
      if (payload && type === "message.received") {
        // A profile's webhook is for all of its numbers, and another may be somebody else's.
        const isOurs = payload.to.length === 0 || payload.to.some(({ phone_number }) => phone_number === ownNumber);
        const breakdown = isOurs ? await takeText(inbox, payload) : undefined;
        if (breakdown) return reply.code(503).send(errorBody("unavailable", breakdown.text));
      } else if (payload) await takeReceipt(inbox, payload);
      return reply.code(200).send({});
    });
  };
}

function isSigned(headers: IncomingHttpHeaders, body: Buffer, key: KeyObject): boolean {
  const timestamp = String(headers["telnyx-timestamp"]);
  const signature = Buffer.from(String(headers["telnyx-signature-ed25519"]), "base64");
  return isFreshlySigned(key, { timestamp, message: [Buffer.from(`${timestamp}|`), body], signature });
}

function takeText(
  inbox: Inbox,
  { id, from, text, media, autoresponse_type: said }: TelnyxMessage,
): Promise<Reply | undefined> {
  const carrierWord = readCarrierWord(text ?? "", { said });
  const origin = { channel: "sms", from: from?.phone_number ?? "", id, provider: TELNYX, carrierWord } as const;
  return inbox.message(origin, textOrAttachment(text, media.length));
}

/** The URL is not signed, so only the message's id says which delivery this is. One that is missed here is asked for later. */
async function takeReceipt(inbox: Inbox, message: TelnyxMessage): Promise<void> {
  const status = statusOfMessage(message);
  if (status?.state !== "delivered" && status?.state !== "failed") return;
  const attempt = await attemptOf(inbox, message);
  if (attempt) await inbox.receipt({ ...attempt, ...status, provider: TELNYX });
}

async function attemptOf(inbox: Inbox, { id }: TelnyxMessage): ReturnType<Inbox["attemptAt"]> {
  for (const pauseMs of [0, ...PAUSES_MS]) {
    await sleep(pauseMs);
    const attempt = await inbox.attemptAt(TELNYX, id);
    if (attempt) return attempt;
  }
  return undefined;
}
