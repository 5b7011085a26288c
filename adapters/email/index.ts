import { createTransport, type NodemailerError } from "nodemailer";
import type { Adapter, AdapterContext } from "../../src/gateway/adapter.ts";
import { type Channel, SEND_TIMEOUT_MS, type SendOutcome } from "../../src/paging/channel.ts";
import { OPEN_REQUESTS } from "../../src/paging/sending/claim.ts";
import { oneLine, shorten } from "../../src/text/plain.ts";
import { mailContent } from "./content.ts";

export function createAdapter({ settings }: AdapterContext): Adapter {
  const { SMTP_URL: url, EMAIL_FROM: from = "", PUBLIC_URL: publicUrl } = settings;
  const domain = /@([^\s>]+)/.exec(from)?.[1];
  const transport = createTransport({
    url,
    pool: true,
    maxConnections: OPEN_REQUESTS.email,
    maxRequeues: 0,
    dnsTimeout: SEND_TIMEOUT_MS / 2,
    connectionTimeout: SEND_TIMEOUT_MS / 2,
    greetingTimeout: SEND_TIMEOUT_MS / 2,
    socketTimeout: SEND_TIMEOUT_MS,
  });

  const channel: Channel = {
    name: "email",
    takesAnswers: publicUrl !== undefined,
    async send(message, signal) {
      try {
        // One recipient to a message: with several, a refusal of some would count as success.
        const { messageId } = await transport.sendMail({
          ...mailContent(message, publicUrl),
          from,
          to: { name: "", address: message.to.address },
          // The same on every attempt, so that a mailbox can drop a repeat.
          messageId: `<${message.nonce}@${domain}>`,
          priority: message.urgent ? "high" : "normal",
          headers: { "Auto-Submitted": "auto-generated", "X-Auto-Response-Suppress": "All" },
          signal,
        });
        return { kind: "accepted", providerId: messageId };
      } catch (error) {
        return outcomeOf(error as NodemailerError);
      }
    },
  };
  return { channels: [channel], stop: async () => transport.close() };
}

function outcomeOf({ code, responseCode, response = "", message }: NodemailerError): SendOutcome {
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
