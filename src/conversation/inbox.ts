import { asPerson, TONEOUT } from "../center/actors.ts";
import type { Center } from "../center/center.ts";
import type { Person } from "../center/people.ts";
import { addressOf } from "../center/people.ts";
import type { ChannelName } from "../kernel/channels.ts";
import { TRAITS } from "../kernel/channels.ts";
import type { Actor } from "../kernel/operations/actor.ts";
import type { Precedence } from "../kernel/operations/door.ts";
import type { Operation, Operator, Work } from "../kernel/operations/operation.ts";
import { notDone } from "../kernel/operations/refusal.ts";
import { isSameSecret } from "../kernel/secrets.ts";
import { oneLine } from "../kernel/wording/plain.ts";
import type { Choice, Receipt } from "../paging/channel.ts";
import { Receipts } from "../paging/sending/receipts.ts";
import { takeCall } from "./calls.ts";
import { takeUnlistedCarrierWord } from "./carrier-words.ts";
import { ChatForms } from "./chat-forms.ts";
import type { Command } from "./command.ts";
import type { FedMessage, Feed } from "./feed.ts";
import { asFeed } from "./feed.ts";
import type { Handling, Hindrance } from "./handling.ts";
import type { Incoming } from "./intake.ts";
import { takeIn } from "./intake.ts";
import type { Mail } from "./mail.ts";
import { handleForwarded, heedMail } from "./mail.ts";
import { replyAddress } from "./replies.ts";
import { type Request, runCommand, wordsOf } from "./run.ts";
import { findAttempt, findSent, type Sent } from "./sent.ts";
import { takeFromStranger } from "./strangers.ts";
import type { Reply } from "./tables.ts";
import { handleText, takeAutomatic } from "./texts.ts";
import { lexiconOf } from "./vocabulary/names.ts";

/** All that a stranger is ever told. */
const NOT_LISTED: Reply = { ok: false, text: "This account is not set up to use this app." };
/** Beyond this many at the door, the hour's limit on strangers is spent anyway. */
const MOST_STRANGERS_WAITING = 100;

const EDITED: Hindrance = {
  refusal: "Editing a message changes nothing. To have it acted on, send it anew.",
  why: "It is an edit of an earlier message, so Toneout did nothing with it.",
};
const FROM_VOICE_NUMBER: Hindrance = {
  refusal: "This number is listed for calls only, so nothing was done.",
  why: "It came from the number listed for their calls, so Toneout did nothing with it.",
};

/** Who an adapter has verified a request to be from. `id` is the provider's own, so a replay acts once. */
export interface Origin extends Pick<Actor, "writtenAt" | "predatesRestore" | "provider" | "carrierWord"> {
  readonly channel: ChannelName;
  readonly from: string;
  readonly id: string;
  /** It is a new wording of a message that was sent before. */
  readonly isEdit?: boolean;
}

/** What a center takes in. It can change with the center's files. */
export interface Handlers {
  commands(center: Center): Command[];
  feeds(center: Center): Feed[];
}

/**
 * Where adapters hand in what comes from outside. A reply that is returned is the adapter's to show.
 * A message that could not be stored gets a reply that says so. What takes no message throws instead.
 */
export class Inbox {
  readonly forms: ChatForms;
  readonly #operator: Operator;
  readonly #handlers: Handlers;
  readonly #receipts: Receipts;
  #underWay = 0;
  #strangersWaiting = 0;

  constructor(operator: Operator, handlers: Handlers) {
    this.#operator = operator;
    this.#handlers = handlers;
    this.#receipts = new Receipts(operator);
    this.forms = new ChatForms(operator, () => this.commands);
    // The first text must not wait, under the lock, for the vocabulary to be read.
    lexiconOf(operator.center);
  }

  get commands(): Command[] {
    return this.#handlers.commands(this.#operator.center);
  }

  /** Chat is answered before its command has run, so the end of a request is not the end of the work. */
  get isIdle(): boolean {
    return this.#underWay === 0;
  }

  /** A text or a direct message. Its reply is queued. A stranger gets none. */
  async message(origin: Origin, untrimmed: string): Promise<Reply | undefined> {
    const { channel, from } = origin;
    const feed = this.feedAt(channel, from);
    // The space at the end of one part of a page may be all that parts two words.
    if (feed) return this.feed(feed, origin, { bodies: [untrimmed] });
    const text = untrimmed.trim();
    const person = this.#writerAt(channel, from);
    if (!person) return this.#fromStranger(origin, text);

    const isOwn = addressOf(person, channel) === from;
    const hindrance = origin.isEdit ? EDITED : isOwn ? undefined : FROM_VOICE_NUMBER;
    // After a STOP, the carrier lets no reply through.
    const replyTo =
      isOwn || !origin.carrierWord?.endsWith("opt-out") ? replyAddress(person, channel, from) : "nobody";
    return this.#take(asPerson(person, channel), origin, { text, replyTo }, async (op) => {
      if (!isOwn) await takeUnlistedCarrierWord(op, from);
      return handleText(op, this.commands, text, hindrance);
    });
  }

  /** A slash command, whose reply is shown on the spot. */
  async command(origin: Origin, request: Request): Promise<Reply> {
    return (await this.#request(origin, request, false)) ?? NOT_LISTED;
  }

  /** A button or a form, with nowhere to show a reply: it is queued as a direct message. */
  action(origin: Origin, request: Request): Promise<Reply | undefined> {
    return this.#request(origin, request, true);
  }

  /** The machine that texts from this number, or mails to this mailbox. */
  feedAt(channel: ChannelName, address: string): Feed | undefined {
    return this.#handlers
      .feeds(this.#operator.center)
      .find(({ numbers, mailbox }) =>
        channel === "email" ? mailbox && isSameSecret(address, mailbox) : numbers.includes(address),
      );
  }

  /** Whether what comes from here is from someone or something that the center lists. */
  knows(channel: ChannelName, address: string): boolean {
    return (this.#writerAt(channel, address) ?? this.feedAt(channel, address)) !== undefined;
  }

  /** Gives a reply only if it could not be stored. */
  feed(feed: Feed, origin: Origin, message: FedMessage): Promise<Reply | undefined> {
    const { channel, from: address, id } = origin;
    // A mail is dated by its sender's clock, which may be ahead.
    const writtenAt =
      origin.writtenAt && origin.writtenAt < this.#operator.clock.now() ? origin.writtenAt : undefined;
    return this.#operate(asFeed(feed, channel), { ...origin, writtenAt }, (op) =>
      feed.receive(op, message, { address, id }).then(() => undefined),
    );
  }

  receipt(receipt: Receipt): Promise<void> {
    return this.#receipts.record(receipt);
  }

  sentWith(deliveryIdOrToken: number | string): Promise<Sent | undefined> {
    return findSent(this.#operator, deliveryIdOrToken);
  }

  /** For a provider whose receipts name only its own id. */
  attemptAt(provider: string, providerId: string): Promise<Pick<Receipt, "deliveryId" | "attempt"> | undefined> {
    return findAttempt(this.#operator, provider, providerId);
  }

  /** Someone has called the center's number. Gives the page to read to them, if there is one. */
  async call(from: string): Promise<Sent | undefined> {
    const person = this.#writerAt("sms", from);
    const deliveryId = person && (await this.#operator.operate(asPerson(person, "voice"), takeCall));
    return deliveryId ? this.sentWith(deliveryId) : undefined;
  }

  /** A key on a call, or a link in an email. */
  async choose({ person, channel }: Sent, { command: text }: Choice, id: string): Promise<Reply> {
    if (!person) return NOT_LISTED;
    const origin = { channel, from: addressOf(person, channel) ?? "", id };
    const run = (op: Operation): Promise<Handling> => runCommand(op, this.commands, { text });
    return (await this.#take(asPerson(person, channel), origin, { text }, run)) ?? NOT_LISTED;
  }

  /** A reply to an email. It counts as a command only from the address that the email went to. */
  reply(sent: Sent, origin: Origin, mail: Mail): Promise<Reply | undefined> {
    const { person, channel, pageId } = sent;
    const { text, rest } = mail;
    const heeding =
      (decide: Work<Handling>): Work<Handling> =>
      async (op) =>
        heedMail(sent, mail, await decide(op));
    if (mail.isAutomatic) {
      const line = `An automatic reply to an email sent to ${sent.name}: ${text}`;
      const decide = heeding((op) => takeAutomatic(op, line, pageId));
      return this.#take(
        { ...TONEOUT, name: sent.name, via: channel },
        origin,
        { text, rest, replyTo: "nobody" },
        decide,
      );
    }
    if (person?.email?.toLowerCase() !== origin.from.toLowerCase() || !person) {
      const name = `${oneLine(origin.from)}, replying to an email sent to ${sent.name},`;
      const decide = heeding((op) => handleForwarded(op, origin.from, sent, text));
      return this.#take({ ...TONEOUT, name, via: channel }, origin, { text, rest, replyTo: "nobody" }, decide);
    }
    const actor = { ...asPerson(person, channel), replyingTo: pageId };
    const incoming = { text, rest, replyTo: { ...replyAddress(person, channel), thread: mail.thread } };
    return this.#take(
      actor,
      origin,
      incoming,
      heeding((op) => handleText(op, this.commands, text)),
    );
  }

  /**
   * Anyone can write to postmaster, under any name, and most who do send spam. So it all counts as from one stranger,
   * who raises no alarm. Gives a reply only if it could not be stored.
   */
  toPostmaster(origin: Origin, text: string): Promise<Reply | undefined> {
    const actor = { ...TONEOUT, name: "Mail to postmaster", via: origin.channel };
    const incoming = { text: `${origin.from}: ${text}`, address: "postmaster", id: origin.id };
    const keep = (op: Operation): Promise<undefined> =>
      takeFromStranger(op, incoming, { mayAlarm: false }).then(() => undefined);
    return this.#operate(actor, origin, keep, "strangers");
  }

  /** Whoever texts from the number that is listed for their calls is no stranger, though it is not theirs to command by. */
  #writerAt(channel: ChannelName, address: string): Person | undefined {
    const { center } = this.#operator;
    return center.personAt(channel, address) ?? (channel === "sms" ? center.personAt("voice", address) : undefined);
  }

  async #request(origin: Origin, request: Request, queuesReply: boolean): Promise<Reply | undefined> {
    const person = this.#operator.center.personAt(origin.channel, origin.from);
    const text = wordsOf(request);
    if (!person) return this.#fromStranger(origin, text).then(() => NOT_LISTED);
    const replyTo = queuesReply ? replyAddress(person, origin.channel) : undefined;
    return this.#take(asPerson(person, origin.channel), origin, { text, replyTo }, (op) =>
      runCommand(op, this.commands, request),
    );
  }

  async #fromStranger(origin: Origin, text: string): Promise<undefined> {
    if (this.#strangersWaiting >= MOST_STRANGERS_WAITING) return;
    const { channel, from: address, id } = origin;
    const name =
      channel === "sms" ? "Someone not listed" : `Someone not listed (${TRAITS[channel].word} ${address})`;
    this.#strangersWaiting += 1;
    const keep = async (op: Operation): Promise<undefined> => {
      await takeUnlistedCarrierWord(op, address);
      await takeFromStranger(op, { text, address, id });
    };
    await this.#operate({ ...TONEOUT, name, via: channel }, origin, keep, "strangers");
    this.#strangersWaiting -= 1;
  }

  #take(actor: Actor, origin: Origin, message: Incoming, decide: Work<Handling>): Promise<Reply | undefined> {
    const incoming = { ...message, address: origin.from, id: origin.id };
    return this.#operate(actor, origin, (op) => takeIn(op, incoming, () => decide(op)));
  }

  async #operate(
    actor: Actor,
    { writtenAt, predatesRestore, provider, carrierWord }: Origin,
    work: Work<Reply | undefined>,
    precedence?: Precedence,
  ): Promise<Reply | undefined> {
    this.#underWay += 1;
    try {
      return await this.#operator.operate(
        { ...actor, writtenAt, predatesRestore, provider, carrierWord },
        work,
        precedence,
      );
    } catch (err) {
      this.#operator.logger.error({ err, via: actor.via, actor: actor.id }, "A message could not be stored");
      return { ok: false, text: notDone(err) };
    } finally {
      this.#underWay -= 1;
    }
  }
}

/** What to take a text as, where it may be nothing but a picture. */
export function textOrAttachment(text: string | null | undefined, attachments: number): string {
  if (text?.trim()) return text;
  return attachments > 0 ? "(a picture or other attachment)" : "";
}
