import type { Twilio } from "twilio";
import { after, SECOND, within } from "../../src/kernel/clock.ts";
import { type Channel, type OutboundMessage, unlessAborted } from "../../src/paging/channel.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";
import { callbackUrl, RETRY_FRAGMENT, STATUS_PATH } from "./callbacks.ts";
import { resultOf } from "./errors.ts";

const LONGEST_VALIDITY_S = 36_000;
const LOOKUP_TIMEOUT_MS = 3 * SECOND;
/** Twilio's times are whole seconds, on a clock of its own. */
const CLOCK_SLACK_MS = 5 * SECOND;

export function smsChannel(client: Twilio, settings: Settings): Channel {
  const { PUBLIC_URL: publicUrl, TWILIO_FROM: from, TWILIO_MESSAGING_SERVICE_SID: messagingServiceSid } = settings;
  return {
    name: "sms",
    takesAnswers: publicUrl !== undefined,
    async send(message, signal) {
      const earlier =
        message.inDoubtSince &&
        (await within(LOOKUP_TIMEOUT_MS, findEarlier(client, message, message.inDoubtSince)));
      if (earlier) return { kind: "accepted", providerId: earlier };
      try {
        const creating = client.messages.create({
          messagingServiceSid,
          from: messagingServiceSid ? undefined : from,
          to: message.to.address,
          body: message.text,
          validityPeriod: Math.min(LONGEST_VALIDITY_S, Math.max(1, Math.ceil(message.validForMs / SECOND))),
          statusCallback: publicUrl && callbackUrl(publicUrl, STATUS_PATH, message) + RETRY_FRAGMENT,
        });
        return { kind: "accepted", providerId: (await unlessAborted(signal, creating)).sid };
      } catch (error) {
        return resultOf(error);
      }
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
      !["failed", "undelivered", "canceled"].includes(sent.status),
  )?.sid;
}
