import { once } from "node:events";
import type { AddressInfo, Socket } from "node:net";
import { buffer } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { SMTPServer, type SMTPServerSession } from "smtp-server";
import { SECOND } from "../../../src/kernel/clock.ts";
import { sendBounce, wantsBounce } from "./mail-bounce.ts";
import { SignInStandIn } from "./mail-sign-in.ts";
import type { Wire } from "./wire.ts";

const refusal = (responseCode: number, message: string): Error =>
  Object.assign(new Error(message), { responseCode });

const REFUSALS = {
  error: refusal(451, "Local error in processing"),
  "rate-limit": refusal(450, "Too many messages, slow down"),
  "bad-token": refusal(535, "Authentication credentials invalid"),
};

const MICROSOFT_CONNECTIONS = 3;
/** A hang ends with the line dropped, unanswered. The gateway would wait ten minutes, and a sandbox with it. */
const HANG_MS = 10 * SECOND;

/** A mail relay, and the mailboxes behind it. */
export class MailStandIn {
  readonly signIn = new SignInStandIn();
  /** Whose rules it keeps. Either wants OAuth2. Unset, it is a center's own relay, open to all. */
  provider: "microsoft" | "google" | undefined;
  /** How long it takes to greet, and to answer the final dot of a mail that it has already passed on. */
  readonly delaysMs = { greeting: 0, finalDot: 0 };
  /** If set, the only envelope senders that it takes. */
  senders: readonly string[] | undefined;
  /** Mailboxes whose mail is accepted and then bounced, and why. */
  readonly bouncing = new Map<string, string>();
  /** The loopback port that a bounce is sent to. */
  bouncePort: number | undefined;
  /** The EHLO name and the MAIL FROM of the last mail that was begun. */
  lastEnvelope: { name: string; sender: string } | undefined;

  readonly #wire: Wire;
  readonly #sockets = new Set<Socket>();
  readonly #server = new SMTPServer({
    authOptional: true,
    authMethods: ["PLAIN", "LOGIN", "XOAUTH2"],
    disableReverseLookup: true,
    disabledCommands: ["STARTTLS"],
    closeTimeout: 1,
    onConnect: (_session, done) => delay(this.delaysMs.greeting, done),
    onAuth: ({ method, username, accessToken }, _session, done) => {
      if (method !== "XOAUTH2") return done(refusal(535, "5.7.139 Basic authentication is disabled"));
      if (this.signIn.accepts(username, accessToken)) return done(null, { user: username });
      // Google answers a bad token with a challenge, and Microsoft with a plain no.
      if (this.provider === "google") return done(null, { data: { status: "401", schemes: "Bearer" } });
      done(refusal(535, "5.7.3 Authentication unsuccessful"));
    },
    onMailFrom: ({ address }, session, done) => done(this.#begin(address, session)),
    onRcptTo: ({ address }, _session, done) =>
      done(this.#wire.dead.has(address) ? refusal(550, "No such user") : null),
    onData: (stream, session, done) => {
      buffer(stream).then((raw) => this.#take(raw, session, done), done);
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
    await Promise.all([once(listener, "listening"), this.signIn.start()]);
    return {
      SMTP_URL: `smtp://127.0.0.1:${(listener.address() as AddressInfo).port}`,
      EMAIL_FROM: `Toneout <${this.signIn.mailbox}>`,
    };
  }

  async close(): Promise<void> {
    for (const socket of this.#sockets) socket.destroy();
    await Promise.all([new Promise<void>((resolve) => this.#server.close(() => resolve())), this.signIn.close()]);
  }

  #begin(sender: string, { hostNameAppearsAs, user }: SMTPServerSession): Error | undefined {
    const name = hostNameAppearsAs || "";
    this.lastEnvelope = { name, sender };
    if (this.provider === "google" && /^\[127\.|^[^.]*$/.test(name))
      return refusal(421, "4.7.0 Try again later, closing connection. (EHLO)");
    if (this.provider && !user) return refusal(530, "5.7.57 Client not authenticated to send mail");
    if (this.provider === "microsoft" && this.#sockets.size > MICROSOFT_CONNECTIONS)
      return refusal(432, "4.3.2 Concurrent connections limit exceeded");
    return this.senders?.includes(sender) === false ? refusal(553, "5.7.1 Sender address not allowed") : undefined;
  }

  async #take(raw: Buffer, session: SMTPServerSession, done: (error?: Error) => void): Promise<void> {
    const { mailFrom, rcptTo } = session.envelope;
    const sender = mailFrom ? mailFrom.address : "";
    const fault = this.#wire.takeFault("email");
    const socket = [...this.#sockets].find(({ remotePort }) => remotePort === session.remotePort);
    if (fault === "reset") return void socket?.resetAndDestroy();
    if (fault && fault !== "hang") return done(REFUSALS[fault]);
    if (this.provider === "microsoft" && sender !== session.user)
      return done(refusal(554, `5.2.252 SendAsDenied; ${session.user} not allowed to send as ${sender}`));

    const mail = await PostalMime.parse(raw);
    const { subject, text = "", html = "" } = mail;
    const buttons = [...html.matchAll(/<a href="([^"]*)"[^>]*>([^<]*)</g)].map(([, url = "", label = ""]) => ({
      label,
      url: url.replaceAll("&#38;", "&"),
    }));
    const body = buttons.reduce((sofar, { label, url }) => sofar.replace(`${label}: ${url}`, ""), text).trim();
    for (const { address } of rcptTo) {
      const [why, port] = [this.bouncing.get(address), this.bouncePort];
      if (!why)
        this.#wire.emit("arrival", {
          channel: "email",
          address,
          subject,
          text: body,
          buttons,
          raw: raw.toString(),
        });
      else if (port && wantsBounce(mail)) this.#wire.later(() => sendBounce(port, sender, address, why));
    }
    if (fault) delay(HANG_MS, () => socket?.destroy());
    else delay(this.delaysMs.finalDot, done);
  }
}

function delay(ms: number, then: () => void): void {
  if (ms > 0) setTimeout(then, ms).unref();
  else then();
}
