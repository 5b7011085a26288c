import type { Twilio } from "twilio";
import { after, SECOND, within } from "../../src/kernel/clock.ts";
import type { SendResult } from "../../src/paging/channel.ts";
import { type Channel, type OutboundMessage, unlessAborted } from "../../src/paging/channel.ts";
import type { AdapterContext } from "../../src/shells/gateway/adapter.ts";
import { callbackUrl, STATUS_PATH } from "./callbacks.ts";
import { CALLBACK_REFUSED, codeOf, resultOf, TWILIO } from "./errors.ts";
import { keptPoolOf } from "./numbers.ts";
import { SCHEDULED, statusOfText } from "./statuses.ts";

const LONGEST_VALIDITY_S = 36_000;
const LOOKUP_TIMEOUT_MS = 3 * SECOND;
/** Twilio's times are whole seconds, on a clock of its own. */
const CLOCK_SLACK_MS = 5 * SECOND;

export function smsChannel(client: Twilio, { settings, logger }: AdapterContext): Channel {
  const { PUBLIC_URL: publicUrl, TWILIO_FROM: from, TWILIO_MESSAGING_SERVICE_SID: messagingServiceSid } = settings;

  async function create(message: OutboundMessage, statusCallback: string | undefined): Promise<SendResult> {
    try {
      const { sid, status } = await client.messages.create({
        messagingServiceSid,
        from: messagingServiceSid ? undefined : from,
        to: message.to.address,
        body: message.text,
        // One of the intents that Twilio counts as essential, and so does not keep for the morning.
        messageIntent: "notifications",
        validityPeriod: Math.min(LONGEST_VALIDITY_S, Math.max(1, Math.ceil(message.validForMs / SECOND))),
        statusCallback,
      });
      return status === "scheduled" ? { kind: "rejected", ...SCHEDULED } : { kind: "accepted", providerId: sid };
    } catch (error) {
      if (!statusCallback || codeOf(error) !== CALLBACK_REFUSED) return resultOf(error);
      logger.warn({ reason: resultOf(error).reason }, "A text goes without asking for its receipt");
      return create(message, undefined);
    }
  }

  return {
    name: "sms",
    provider: TWILIO,
    takesAnswers: publicUrl !== undefined,
    segmentsPerSecond: settings.TWILIO_SEGMENTS_PER_SECOND,
    from: messagingServiceSid ? undefined : from,
    otherNumbers: messagingServiceSid ? keptPoolOf(client, messagingServiceSid) : undefined,

    async send(message, signal) {
      const earlier =
        message.inDoubtSince &&
        (await within(LOOKUP_TIMEOUT_MS, findEarlier(client, message, message.inDoubtSince)));
      if (earlier) return { kind: "accepted", providerId: earlier };
      const statusCallback = publicUrl && callbackUrl(publicUrl, STATUS_PATH, message);
      return unlessAborted(signal, create(message, statusCallback)).catch(resultOf);
    },

    async statusOf(sid) {
      const text = await client
        .messages(sid)
        .fetch()
        .catch(() => undefined);
      return text && statusOfText(text.status, text.errorCode || undefined, text.errorMessage);
    },
  };
}

/** Creating a message has no idempotency key, so after an attempt in doubt Twilio is asked what it has. */
async function findEarlier(
  client: Twilio,
  { to, text }: OutboundMessage,
  since: Date,
): Promise<string | undefined> {
  // If Twilio cannot say, the text is sent again: a repeat is better than a silence.
  const recent = await client.messages.list({ to: to.address, limit: 50 }).catch(() => []);
  return recent.find(
    (sent) =>
      sent.to === to.address &&
      sent.body === text &&
      sent.dateCreated >= after(since, -CLOCK_SLACK_MS) &&
      !["failed", "undelivered", "canceled", "scheduled"].includes(sent.status),
  )?.sid;
}
