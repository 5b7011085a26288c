import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { hostname } from "node:os";
import type { SMTPConnectionOptions, SMTPTransportOptions } from "nodemailer";
import { parseConnectionUrl } from "nodemailer/lib/shared";
import { MINUTE, SECOND } from "../../src/kernel/clock.ts";
import { messageOf } from "../../src/kernel/errors.ts";
import { SEND_TIMEOUT_MS } from "../../src/paging/channel.ts";
import { openAgent } from "../../src/shells/settings/proxy.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";
import { domainOf, ownAddress } from "./addresses.ts";
import { explained, Unsent } from "./failures.ts";
import { grantFor } from "./grants.ts";
import { Tokens } from "./tokens.ts";

// RFC 5321, 4.5.3.2. A relay that is given up on after the final dot has the mail, and each new try is a copy.
export const GREETING_TIMEOUT_MS = 5 * MINUTE;
export const ANSWER_TIMEOUT_MS = 10 * MINUTE;

const FULL_NAME = /^(?!localhost\.)(?:[a-z\d-]+\.)+[a-z][a-z\d-]*$/i;

/** How to reach the mail server and sign in, for sending and for `check` alike. */
export interface Relay {
  /** What SMTP_URL says overrides these. */
  readonly options: SMTPTransportOptions;
  /** Who signs in, if anyone does. */
  readonly mailbox: string;
  readonly tokens: Tokens | undefined;
  /** Drops every connection at once, whatever it is waiting for. */
  close(): Promise<void>;
}

export function openRelay(settings: Settings): Relay {
  const mailbox = parseConnectionUrl(settings.SMTP_URL).auth?.user || ownAddress(settings);
  const grant = grantFor(settings, mailbox);
  const tokens = grant && new Tokens(grant, openAgent(settings));
  const sockets = new Set<Socket>();
  const options: SMTPTransportOptions = {
    url: settings.SMTP_URL,
    name: ownName(settings),
    // Nodemailer counts the wait for a greeting as connecting, so a host that is gone is timed here instead.
    connectionTimeout: GREETING_TIMEOUT_MS,
    greetingTimeout: GREETING_TIMEOUT_MS,
    socketTimeout: ANSWER_TIMEOUT_MS,
    getSocket: (target, done) =>
      void dial(target, sockets).then(
        (connection) => done(null, { connection }),
        (error: Error) => done(error),
      ),
    ...(tokens && {
      requireTLS: true,
      auth: {
        type: "OAuth2",
        user: mailbox,
        provisionCallback(_user, wasRefused, done) {
          if (wasRefused) tokens.forget();
          tokens.get().then((token) => done(null, token), done);
        },
      },
    }),
  };
  return {
    options,
    mailbox,
    tokens,
    async close() {
      for (const socket of sockets) socket.destroy(new Error("Toneout is stopping"));
      await tokens?.close();
    },
  };
}

/** For EHLO. A container's host has no full name, and Google refuses the `[127.0.0.1]` that would stand for it. */
function ownName(settings: Settings): string | undefined {
  const { PUBLIC_URL } = settings;
  const names = [hostname(), PUBLIC_URL ? new URL(PUBLIC_URL).hostname : "", domainOf(ownAddress(settings))];
  return names.find((name) => FULL_NAME.test(name));
}

async function dial(target: SMTPConnectionOptions, open: Set<Socket>): Promise<Socket> {
  const { host, port, secure, localAddress } = target;
  const socket = connect({
    host,
    port: Number(port) || (secure ? 465 : 587),
    localAddress,
    autoSelectFamilyAttemptTimeout: 2 * SECOND,
  });
  open.add(socket.on("error", () => {}).once("close", () => open.delete(socket)));
  const timer = setTimeout(() => socket.destroy(new Error("the connection timed out")), SEND_TIMEOUT_MS);
  try {
    await once(socket, "connect");
    return socket;
  } catch (error) {
    throw new Unsent("retry", explained("the mail server cannot be reached", messageOf(error)));
  } finally {
    clearTimeout(timer);
  }
}
