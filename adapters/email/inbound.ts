import { createHash } from "node:crypto";
import PostalMime, { type Email } from "postal-mime";
import { SMTPServer, type SMTPServerDataStream, type SMTPServerSession } from "smtp-server";
import type { Origin } from "../../src/conversation/inbox.ts";
import type { Reply } from "../../src/conversation/tables.ts";
import { MINUTE, SECOND } from "../../src/kernel/clock.ts";
import { messageOf, SetupError } from "../../src/kernel/errors.ts";
import type { Adapter, AdapterContext } from "../../src/shells/gateway/adapter.ts";
import { REPLY_PREFIX } from "./content.ts";
import { bodyOf, bounceReason, isAutomatic, restOf, typedPart } from "./reading.ts";

const SIZE_LIMIT_BYTES = 2 * 1024 * 1024;
/** From one address. A wrong guess counts too. */
const RECIPIENTS_A_MINUTE = 60;
const MOST_CONNECTIONS = 30;

class SmtpRefusal extends Error {
  readonly responseCode: number;

  constructor(responseCode: number, message: string) {
    super(message);
    this.responseCode = responseCode;
  }
}

/** Receives CAD pages, replies and bounces. It takes mail for its own unguessable addresses only, and relays none. */
export async function createAdapter(context: AdapterContext): Promise<Adapter> {
  const { settings, inbox, logger } = context;
  const { SMTP_LISTEN_PORT: port, SMTP_LISTEN_HOST: host = settings.HOST } = settings;
  const recent = new Map<string, number>();
  const forgetting = setInterval(() => recent.clear(), MINUTE).unref();

  async function admit(address: string, { remoteAddress = "" }: SMTPServerSession): Promise<void> {
    recent.set(remoteAddress, (recent.get(remoteAddress) ?? 0) + 1);
    if ((recent.get(remoteAddress) ?? 0) > RECIPIENTS_A_MINUTE)
      throw new SmtpRefusal(450, "Too much mail; try again in a minute");
    const [mailbox = "", domain] = address.toLowerCase().split("@");
    const known = inbox.feedAt("email", mailbox) ?? (await inbox.sentWith(mailbox.replace(REPLY_PREFIX, "")));
    if (!known || (settings.SMTP_LISTEN_DOMAIN && domain !== settings.SMTP_LISTEN_DOMAIN))
      throw new SmtpRefusal(550, "No such mailbox");
  }

  async function receive(stream: SMTPServerDataStream, { envelope }: SMTPServerSession): Promise<void> {
    const chunks: Buffer[] = [];
    for await (const chunk of stream) if (!stream.sizeExceeded) chunks.push(chunk as Buffer);
    if (stream.sizeExceeded)
      throw new SmtpRefusal(552, `The message is over the limit of ${SIZE_LIMIT_BYTES} bytes`);
    const sender = envelope.mailFrom ? envelope.mailFrom.address : "";
    const mail = await PostalMime.parse(Buffer.concat(chunks));
    for (const { address } of envelope.rcptTo) {
      const breakdown = await deliver(context, address, sender, mail);
      if (breakdown) throw new Error(breakdown.text);
    }
  }

  // Until it is stored, the sender is told to keep it and try again.
  const answer = (work: Promise<void>, done: (error?: Error) => void): void =>
    void work.then(
      () => done(),
      (err: unknown) => {
        if (!(err instanceof SmtpRefusal)) logger.error({ err }, "An incoming mail could not be taken");
        done(err instanceof SmtpRefusal ? err : new SmtpRefusal(451, "Not taken; try again later"));
      },
    );
  const server = new SMTPServer({
    size: SIZE_LIMIT_BYTES,
    maxClients: MOST_CONNECTIONS,
    socketTimeout: 30 * SECOND,
    closeTimeout: 2 * SECOND,
    disableReverseLookup: true,
    disabledCommands: ["AUTH", "STARTTLS"],
    onRcptTo: ({ address }, session, done) => answer(admit(address, session), done),
    onData: (stream, session, done) => answer(receive(stream, session), done),
  });

  await new Promise<void>((resolve, reject) => {
    server.on("error", (error) =>
      reject(
        new SetupError([`Cannot listen for mail on port ${port} (${messageOf(error)}). Check SMTP_LISTEN_PORT.`]),
      ),
    );
    server.listen(port, host, resolve);
  });
  return {
    channels: [],
    stop() {
      clearInterval(forgetting);
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}

/** Gives a reply only if Toneout broke down. */
async function deliver(
  { inbox }: AdapterContext,
  address: string,
  envelopeSender: string,
  mail: Email,
): Promise<Reply | undefined> {
  const [mailbox = ""] = address.toLowerCase().split("@");
  // Some CAD systems give every page the same Message-ID.
  const id = createHash("sha256")
    .update(`${mailbox} ${mail.messageId} ${mail.date} ${mail.subject} ${bodyOf(mail)}`)
    .digest("hex");
  const origin: Origin = { channel: "email", from: mail.from?.address ?? "", id };
  const feed = inbox.feedAt("email", mailbox);
  if (feed) return inbox.feed(feed, origin, bodyOf(mail) || (mail.subject ?? ""));

  const sent = await inbox.sentWith(mailbox.replace(REPLY_PREFIX, ""));
  if (!sent) return undefined;
  const reason = bounceReason(mail);
  if (reason) {
    await inbox.receipt({ deliveryId: sent.deliveryId, attempt: sent.attempt, state: "failed", reason });
    return inbox.reply(sent, origin, { text: reason, isAutomatic: true });
  }
  const typed = typedPart(mail, [sent.name]);
  return inbox.reply(sent, origin, {
    text: typed || "(nothing but quoted text or a signature)",
    rest: restOf(mail, `${typed}\n${sent.title}\n${sent.text}`),
    isAutomatic: isAutomatic(mail, envelopeSender),
  });
}
