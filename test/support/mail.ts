import { createTransport } from "nodemailer";
import { test } from "vitest";
import { check, createAdapter } from "../../adapters/email/index.ts";
import { MailStandIn } from "../../adapters/sandbox/stand-ins/mail.ts";
import { Wire } from "../../adapters/sandbox/stand-ins/wire.ts";
import { freePort } from "../../src/kernel/free-port.ts";
import { readSettings } from "../../src/shells/settings/settings.ts";
import { messageTo } from "./adapters.ts";

/** Opens a center that receives mail, and gives it with a way to send it some. */
export async function withMail(open, options) {
  const port = await freePort();
  const center = await open({
    ...options,
    settings: { SMTP_LISTEN_PORT: String(port), SMTP_LISTEN_DOMAIN: "in.example.org", ...options?.settings },
  });
  center.standIns.mail.bouncePort = port;
  const transport = createTransport({ host: "127.0.0.1", port });
  return { center, send: (mail) => transport.sendMail({ from: "cad@example.org", ...mail }) };
}

export const replyAddressOf = ({ raw }) => /^Reply-To:\s+<?([^\s>]+)/im.exec(raw)[1];

/** `relay` is the mail stand-in, with a way to open the real adapter by itself on it, and to run its check. */
export const relayTest = test.extend({
  relay: async ({ task: _ }, use) => {
    const wire = new Wire();
    const mail = new MailStandIn(wire);
    const environment = await mail.start();
    const [arrivals, adapters] = [[], []];
    wire.on("arrival", (arrival) => arrivals.push(arrival));
    const settingsWith = (changes) => readSettings({ ...environment, ...changes });
    await use({
      wire,
      mail,
      arrivals,
      url: environment.SMTP_URL,
      // The stand-in speaks no TLS.
      oauth: { SMTP_URL: `${environment.SMTP_URL}?requireTLS=false`, SMTP_OAUTH_TOKEN_URL: mail.signIn.url },
      check: (changes, center) => check(settingsWith(changes), center),
      open(changes) {
        const adapter = createAdapter({ settings: settingsWith(changes) });
        adapters.push(adapter);
        const [channel] = adapter.channels;
        let sent = 0;
        const send = (signal = AbortSignal.timeout(channel.timeoutMs)) =>
          channel.send(messageTo("fdo@example.org", { nonce: `n-${++sent}`, answerToken: "1-abc" }), signal);
        return { send, stop: adapter.stop };
      },
    });
    await Promise.all(adapters.map((adapter) => adapter.stop()));
    await mail.close();
  },
});
