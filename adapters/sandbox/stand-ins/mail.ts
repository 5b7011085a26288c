import { once } from "node:events";
import type { AddressInfo, Socket } from "node:net";
import { buffer } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";
import type { Wire } from "./wire.ts";

const refusal = (responseCode: number, message: string): Error =>
  Object.assign(new Error(message), { responseCode });

const REFUSALS = {
  error: refusal(451, "Local error in processing"),
  "rate-limit": refusal(450, "Too many messages, slow down"),
  "bad-token": refusal(535, "Authentication credentials invalid"),
};

/** A mail relay, and the mailboxes behind it. */
export class MailStandIn {
  readonly #wire: Wire;
  readonly #sockets = new Set<Socket>();
  readonly #server = new SMTPServer({
    authOptional: true,
    disableReverseLookup: true,
    disabledCommands: ["STARTTLS"],
    closeTimeout: 1,
    onRcptTo: ({ address }, _session, done) =>
      done(this.#wire.dead.has(address) ? refusal(550, "No such user") : null),
    onData: (stream, { envelope, remotePort }, done) => {
      const addresses = envelope.rcptTo.map(({ address }) => address);
      buffer(stream).then((raw) => this.#take(raw, addresses, remotePort, done), done);
    },
  });

  constructor(wire: Wire) {
    this.#wire = wire;
  }

  async start(): Promise<Record<string, string>> {
    const listener = this.#server.on("error", () => {}).listen(0, "127.0.0.1");
    listener.on("connection", (socket: Socket) =>
      this.#sockets.add(socket.once("close", () => this.#sockets.delete(socket))),
    );
    await once(listener, "listening");
    return {
      SMTP_URL: `smtp://127.0.0.1:${(listener.address() as AddressInfo).port}`,
      EMAIL_FROM: "Toneout <toneout@example.org>",
    };
  }

  close(): Promise<void> {
    for (const socket of this.#sockets) socket.destroy();
    return new Promise((resolve) => this.#server.close(() => resolve()));
  }

  async #take(
    raw: Buffer,
    addresses: string[],
    port: number | undefined,
    done: (error?: Error) => void,
  ): Promise<void> {
    const fault = this.#wire.takeFault("email");
    if (fault === "reset")
      return void [...this.#sockets].find(({ remotePort }) => remotePort === port)?.resetAndDestroy();
    if (fault && fault !== "hang") return done(REFUSALS[fault]);

    const { subject, text = "", html = "" } = await PostalMime.parse(raw);
    const buttons = [...html.matchAll(/<a href="([^"]*)"[^>]*>([^<]*)</g)].map(([, url = "", label = ""]) => ({
      label,
      url: url.replaceAll("&#38;", "&"),
    }));
    const body = buttons.reduce((sofar, { label, url }) => sofar.replace(`${label}: ${url}`, ""), text).trim();
    for (const address of addresses) {
      this.#wire.emit("arrival", { channel: "email", address, subject, text: body, buttons, raw: raw.toString() });
    }
    if (!fault) done();
  }
}
