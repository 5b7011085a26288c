import { createTransport, type Mail, type NodemailerError, type SMTPPoolSentMessageInfo } from "nodemailer";
import { TRAITS } from "../../src/kernel/channels.ts";
import { oneLine, shorten } from "../../src/kernel/wording/plain.ts";
import { type Channel, problemOf, SEND_TIMEOUT_MS, type SendResult } from "../../src/paging/channel.ts";
import type { Adapter, AdapterContext, Check } from "../../src/shells/gateway/adapter.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";
import { mailContent, REPLY_PREFIX } from "./content.ts";

const ALL_BUT_BOUNCES = "DR, RN, NRN, OOF, AutoReply";

export function createAdapter({ settings }: AdapterContext): Adapter {
  const { SMTP_URL, EMAIL_FROM: from = "", PUBLIC_URL: publicUrl, SMTP_LISTEN_PORT: port } = settings;
  const domain = settings.SMTP_LISTEN_DOMAIN ?? /@([^\s>]+)/.exec(from)?.[1];
  const takesReplies = port !== undefined;
  const transport = openTransport(SMTP_URL);

  const channel: Channel = {
    name: "email",
    takesAnswers: publicUrl !== undefined || takesReplies,
    async send(message, signal) {
      // Replies and bounces both come back to an address that stands for this delivery.
      const back = `${REPLY_PREFIX}${message.answerToken}@${domain}`;
      try {
        // One recipient to a message: with several, a refusal of some would count as success.
        const { messageId } = await transport.sendMail({
          ...mailContent(message, publicUrl, takesReplies),
          ...(takesReplies && { replyTo: back, envelope: { from: back, to: [message.to.address] } }),
          from,
          to: { name: "", address: message.to.address },
          // The same on every attempt, so that a mailbox can drop a repeat.
          messageId: `<${message.nonce}@${domain}>`,
          priority: message.urgent ? "high" : "normal",
          headers: { "Auto-Submitted": "auto-generated", "X-Auto-Response-Suppress": ALL_BUT_BOUNCES },
          signal,
        });
        return { kind: "accepted", providerId: messageId };
      } catch (error) {
        return resultOf(error as NodemailerError);
      }
    },
  };
  return { channels: [channel], stop: async () => transport.close() };
}

export const check: Check = async (settings) => {
  const problem = await tryCredentials(settings);
  return { problems: problem ? [problem] : [] };
};

async function tryCredentials({ SMTP_URL }: Settings): Promise<string | undefined> {
  const transport = openTransport(SMTP_URL);
  return transport
    .verify()
    .then(
      () => undefined,
      (error: NodemailerError) => problemOf(resultOf(error)),
    )
    .finally(() => transport.close());
}

function openTransport(url: string | undefined): Mail<SMTPPoolSentMessageInfo> {
  return createTransport({
    url,
    pool: true,
    maxConnections: TRAITS.email.openRequests,
    maxRequeues: 0,
    dnsTimeout: SEND_TIMEOUT_MS / 2,
    connectionTimeout: SEND_TIMEOUT_MS / 2,
    greetingTimeout: SEND_TIMEOUT_MS / 2,
    socketTimeout: SEND_TIMEOUT_MS,
  });
}

function resultOf({ code, responseCode, response = "", message }: NodemailerError): SendResult {
  const said = shorten(oneLine(response), 120);
  if (responseCode && responseCode < 500) return { kind: "retry", reason: `the mail server put it off (${said})` };
  if (code === "EAUTH" || code === "ENOAUTH")
    return { kind: "rejected", reason: "the mail server refused the user name or password" };
  if (responseCode) return { kind: "rejected", reason: `the mail server refused it (${said})` };
  if (code === "ETLS" || /certificate/i.test(message)) {
    return { kind: "retry", reason: "no secure connection to the mail server could be made" };
  }
  return code === "EDNS" || /ECONNREFUSED|UNREACH|greeting|connection timeout/i.test(message)
    ? { kind: "retry", reason: "the mail server cannot be reached" }
    : { kind: "unknown", reason: "the mail server did not answer" };
}
