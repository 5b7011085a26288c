import { createHash } from "node:crypto";
import PostalMime, { type Email } from "postal-mime";
import { SMTPServer, type SMTPServerDataStream, type SMTPServerSession } from "smtp-server";
import type { Origin } from "../../src/conversation/inbox.ts";
import type { Reply } from "../../src/conversation/tables.ts";
import { MINUTE, SECOND } from "../../src/kernel/clock.ts";
import { messageOf, SetupError } from "../../src/kernel/errors.ts";
import type { Adapter, AdapterContext } from "../../src/shells/gateway/adapter.ts";
import { REPLY_PREFIX } from "./addresses.ts";
import { withoutAttachments } from "./attachments.ts";
import { bounceReason, isAutomatic } from "./automatic.ts";
import { bodyOf } from "./body.ts";
import { BANNER } from "./inbound-check.ts";
import { restOf, threadOf, typedPart } from "./replies.ts";
import { dateOf, wholeMessage } from "./whole-message.ts";

export { check } from "./inbound-check.ts";

const MIB = 1024 * 1024;
/** Above what Gmail and Microsoft 365 let a person send by default, once it is encoded. */
const SIZE_LIMIT_MIB = 50;
const TEXT_LIMIT_MIB = 2;
/** Each is counted apart, since behind a mail server all come from one host, and none may hold up another. */
const MOST_A_MINUTE = { toOneReplyAddress: 60, toPostmaster: 10, wrongFromOneHost: 60 };
/** RFC 5321, 4.5.1: every mail server must take mail for it, with or without a domain. */
const POSTMASTER = "postmaster";
const MOST_CONNECTIONS = 30;

class SmtpRefusal extends Error {
  readonly responseCode: number;

  constructor(responseCode: number, message: string) {
    super(message);
    this.responseCode = responseCode;
  }
}

/** Receives CAD pages, replies and bounces. It takes mail only for postmaster and its own unguessable addresses, and relays none. */
export async function createAdapter(context: AdapterContext): Promise<Adapter> {
  const { settings, inbox, logger } = context;
  const { SMTP_LISTEN_PORT: port, SMTP_LISTEN_HOST: host = settings.HOST } = settings;
  const recent = new Map<string, number>();
  const forgetting = setInterval(() => recent.clear(), MINUTE).unref();

  function count(key: string, most: number): void {
    const sofar = (recent.get(key) ?? 0) + 1;
    recent.set(key, sofar);
    if (sofar > most) throw new SmtpRefusal(450, "Too much mail; try again in a minute");
  }

  async function admit(address: string, { remoteAddress = "" }: SMTPServerSession): Promise<void> {
    const [mailbox = "", domain] = address.toLowerCase().split("@");
    if (!domain || domain === (settings.SMTP_LISTEN_DOMAIN ?? domain)) {
      if (inbox.feedAt("email", mailbox)) return;
      if (mailbox === POSTMASTER) return count(mailbox, MOST_A_MINUTE.toPostmaster);
      if (await inbox.sentWith(mailbox.replace(REPLY_PREFIX, "")))
        return count(mailbox, MOST_A_MINUTE.toOneReplyAddress);
    }
    count(remoteAddress, MOST_A_MINUTE.wrongFromOneHost);
    throw new SmtpRefusal(550, "No such mailbox");
  }

  async function receive(stream: SMTPServerDataStream, { envelope }: SMTPServerSession): Promise<void> {
    const raw = await withoutAttachments(stream, TEXT_LIMIT_MIB * MIB);
    if (!raw || stream.sizeExceeded)
      throw new SmtpRefusal(552, `The limit is ${SIZE_LIMIT_MIB} MiB a message, and ${TEXT_LIMIT_MIB} MiB of text`);
    const sender = envelope.mailFrom ? envelope.mailFrom.address : "";
    const mail = await PostalMime.parse(raw);
    for (const { address } of envelope.rcptTo) {
      const breakdown = await deliver(context, address, sender, mail, raw);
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
    banner: BANNER,
    size: SIZE_LIMIT_MIB * MIB,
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
  raw: Buffer,
): Promise<Reply | undefined> {
  const [mailbox = ""] = address.toLowerCase().split("@");
  const feed = inbox.feedAt("email", mailbox);
  const message = feed && (await wholeMessage(raw));
  // Some CAD systems give every page the same Message-ID.
  const id = createHash("sha256")
    .update(`${mailbox} ${mail.messageId} ${mail.date} ${mail.subject} ${message?.bodies ?? bodyOf(mail)}`)
    .digest("hex");
  const origin: Origin = { channel: "email", from: mail.from?.address ?? "", id };
  if (feed && message) return inbox.feed(feed, { ...origin, writtenAt: dateOf(mail) }, message);
  if (mailbox === POSTMASTER)
    return inbox.toPostmaster(origin, [mail.subject, bodyOf(mail)].filter(Boolean).join("\n"));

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
    thread: threadOf(mail),
  });
}
