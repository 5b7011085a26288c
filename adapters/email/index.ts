import type { Readable } from "node:stream";
import { createTransport, type NodemailerError, type SendMailOptions } from "nodemailer";
import { TRAITS } from "../../src/kernel/channels.ts";
import type { Channel, OutboundMessage } from "../../src/paging/channel.ts";
import type { Adapter, AdapterContext } from "../../src/shells/gateway/adapter.ts";
import { type Settings, withoutSecrets } from "../../src/shells/settings/settings.ts";
import { replyDomain, returnAddresses } from "./addresses.ts";
import { mailContent } from "./content.ts";
import { failureOf } from "./failures.ts";
import { ANSWER_TIMEOUT_MS, GREETING_TIMEOUT_MS, openRelay } from "./relay.ts";

export { check } from "./check.ts";

const ALL_BUT_BOUNCES = "DR, RN, NRN, OOF, AutoReply";

export function createAdapter({ settings }: AdapterContext): Adapter {
  const relay = openRelay(settings);
  const transport = createTransport({
    ...relay.options,
    pool: true,
    maxConnections: TRAITS.email.openRequests,
    maxRequeues: 0,
  });
  // By Message-ID. No error says whether the text had begun to leave, but its stream does.
  const texts = new Map<string | undefined, Readable>();
  transport.use("stream", ({ data, message }, next) => {
    message.processFunc((text) => {
      texts.set(data.messageId, text);
      return text;
    });
    next();
  });

  const channel: Channel = {
    name: "email",
    takesAnswers: settings.PUBLIC_URL !== undefined || settings.SMTP_LISTEN_PORT !== undefined,
    timeoutMs: GREETING_TIMEOUT_MS + ANSWER_TIMEOUT_MS,
    async send(message, signal) {
      const mail = mailOf(settings, message);
      const hadToken = relay.tokens?.isHolding;
      try {
        const { messageId } = await transport.sendMail({ ...mail, signal });
        return { kind: "accepted", providerId: messageId };
      } catch (thrown) {
        const error = thrown as NodemailerError;
        const { kind, reason } = failureOf(error, texts.get(mail.messageId)?.readableDidRead ?? false);
        // A token can be revoked before its time, so only the refusal of a new one is final.
        const isTokenRefused = error.code === "EAUTH" && error.permanent;
        if (isTokenRefused) relay.tokens?.forget();
        return { kind: isTokenRefused && hadToken ? "retry" : kind, reason: withoutSecrets(reason, settings) };
      } finally {
        texts.delete(mail.messageId);
      }
    },
  };
  return {
    channels: [channel],
    stop() {
      transport.close({ force: true });
      return relay.close();
    },
  };
}

function mailOf(settings: Settings, message: OutboundMessage): SendMailOptions {
  const { to, thread } = message;
  const { replyTo, envelopeSender } = returnAddresses(settings, message.answerToken);
  return {
    ...mailContent(message, settings.PUBLIC_URL, replyTo !== undefined),
    from: settings.EMAIL_FROM,
    replyTo,
    // One recipient to a message: with several, a refusal of some would count as success.
    to: { name: "", address: to.address },
    envelope: { from: envelopeSender, to: [to.address] },
    // The same on every attempt, so that a mailbox can drop a repeat.
    messageId: `<${message.nonce}@${replyDomain(settings)}>`,
    inReplyTo: thread?.at(-1),
    references: thread?.join(" "),
    priority: message.urgent ? "high" : "normal",
    headers: {
      "Auto-Submitted": thread ? "auto-replied" : "auto-generated",
      "X-Auto-Response-Suppress": ALL_BUT_BOUNCES,
    },
  };
}
