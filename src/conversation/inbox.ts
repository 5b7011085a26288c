import type { Logger } from "pino";
import { asPerson, TONEOUT } from "../center/actors.ts";
import type { Center } from "../center/center.ts";
import type { Person } from "../center/people.ts";
import type { ChannelName } from "../kernel/channels.ts";
import { SECOND } from "../kernel/clock.ts";
import type { Actor } from "../kernel/operations/actor.ts";
import { TEXT_LIMIT } from "../kernel/operations/limits.ts";
import { log } from "../kernel/operations/log.ts";
import { once } from "../kernel/operations/once.ts";
import type { Operation, Operator, Work } from "../kernel/operations/operation.ts";
import { notDone } from "../kernel/operations/refusal.ts";
import { isSameSecret } from "../kernel/secrets.ts";
import { clean, shorten } from "../kernel/wording/plain.ts";
import type { Choice, Receipt } from "../paging/channel.ts";
import { Receipts } from "../paging/sending/receipts.ts";
import type { Command, Form } from "./command.ts";
import type { Feed } from "./feed.ts";
import { passOnForwarded, sendReply, takeMessage } from "./messages.ts";
import { type Reply, type Request, runCommand } from "./run.ts";
import { findSent, type Sent } from "./sent.ts";

const FEED_RETRY_MS = 2 * SECOND;

/** All that a stranger is ever told. */
const NOT_LISTED: Reply = { ok: false, text: "This account is not set up to use this app." };

/** Who an adapter has verified a request to be from. `id` is the provider's own, so a replay acts once. */
export interface Origin {
  readonly channel: ChannelName;
  readonly from: string;
  readonly id: string;
}

/** What a center takes in. It can change with the center's files. */
export interface Handlers {
  commands(center: Center): Command[];
  feeds(center: Center): Feed[];
}

/**
 * Where adapters hand in what comes from outside. A reply that is returned is the adapter's to show.
 * Only `receipt` and `sentWith` throw: for the rest, a breakdown becomes a reply that says so.
 */
export class Inbox {
  readonly #operator: Operator;
  readonly #handlers: Handlers;
  readonly #logger: Logger;
  readonly #receipts: Receipts;
  #underWay = 0;

  constructor(operator: Operator, handlers: Handlers, logger: Logger) {
    this.#operator = operator;
    this.#handlers = handlers;
    this.#receipts = new Receipts(operator);
    this.#logger = logger;
  }

  get commands(): Command[] {
    return this.#handlers.commands(this.#operator.center);
  }

  /** Chat is answered before its command has run, so the end of a request is not the end of the work. */
  get isIdle(): boolean {
    return this.#underWay === 0;
  }

  /** A text or a direct message. Its reply is queued. A stranger gets none. */
  message(origin: Origin, text: string): Promise<Reply | undefined> {
    const feed = this.feedAt(origin.channel, origin.from);
    if (feed) return this.#feedUntilTaken(feed, origin, text);
    return this.#as(origin, undefined, (op, person) =>
      takeMessage(op, this.commands, person, origin.channel, text),
    );
  }

  /** A slash command, whose reply is shown on the spot. */
  command(origin: Origin, request: Request): Promise<Reply> {
    return this.#as(origin, NOT_LISTED, (op) => runCommand(op, this.commands, request));
  }

  /** A button or a form, with nowhere to show a reply: it is queued as a direct message. */
  action(origin: Origin, request: Request): Promise<Reply | undefined> {
    return this.#as(origin, NOT_LISTED, async (op, person) =>
      sendReply(op, person, origin.channel, await runCommand(op, this.commands, request)),
    );
  }

  /** A command's form, if it has one and this sender may use it. */
  form({ channel, from }: Omit<Origin, "id">, name: string): Form | undefined {
    const { center } = this.#operator;
    const person = center.personAt(channel, from);
    const command = this.commands.find((candidate) => candidate.name === name);
    return person && command?.may(asPerson(person, channel), center) ? command.form : undefined;
  }

  suggest(origin: Omit<Origin, "id">, name: string, fieldName: string, typed: string): string[] {
    const field = this.form(origin, name)?.fields.find((candidate) => candidate.name === fieldName);
    return field?.suggest?.(this.#operator.center, typed) ?? [];
  }

  /** The machine that texts from this number, or mails to this mailbox. */
  feedAt(channel: ChannelName, address: string): Feed | undefined {
    return this.#handlers
      .feeds(this.#operator.center)
      .find(({ numbers, mailbox }) =>
        channel === "email" ? mailbox && isSameSecret(address, mailbox) : numbers.includes(address),
      );
  }

  feed({ id: feedId, name, take }: Feed, via: ChannelName, id: string, text: string): Promise<Reply | undefined> {
    return this.#operate({ id: `(feed ${feedId})`, name, roles: [], via }, id, (op) =>
      take(op, text).then(() => undefined),
    );
  }

  receipt(receipt: Receipt): Promise<void> {
    return this.#receipts.record(receipt);
  }

  sentWith(deliveryIdOrToken: number | string): Promise<Sent | undefined> {
    return findSent(this.#operator, deliveryIdOrToken);
  }

  /** A key on a call, or a link in an email. */
  async choose({ person, channel }: Sent, { command }: Choice, id: string): Promise<Reply> {
    if (!person) return NOT_LISTED;
    return this.#operate(asPerson(person, channel), id, (op) => runCommand(op, this.commands, { text: command }));
  }

  /** A reply to an email. It counts as a command only from the address that the email went to. */
  reply(sent: Sent, from: string, id: string, text: string): Promise<Reply | undefined> {
    const { person, channel, pageId } = sent;
    if (person?.email?.toLowerCase() !== from.toLowerCase() || !person) {
      return this.#operate({ ...TONEOUT, via: channel }, id, (op) => passOnForwarded(op, from, sent, text));
    }
    const actor = { ...asPerson(person, channel), replyingTo: pageId };
    return this.#operate(actor, id, (op) => takeMessage(op, this.commands, person, channel, text));
  }

  /** An out-of-office answer or the like. It is only logged, in case a person wrote it after all. */
  automaticReply({ channel, name, pageId }: Sent, id: string, text: string): Promise<Reply | undefined> {
    const line = shorten(clean(`An automatic reply to an email sent to ${name}: ${text}`), TEXT_LIMIT);
    return this.#operate({ ...TONEOUT, via: channel }, id, (op) =>
      log(op, "message.automatic", line, pageId).then(() => undefined),
    );
  }

  /** A machine cannot be told to use the radio, and Twilio soon stops trying, so its text is kept and tried again. */
  async #feedUntilTaken(feed: Feed, origin: Origin, text: string, since = Date.now()): Promise<Reply | undefined> {
    const breakdown = await this.feed(feed, origin.channel, origin.id, text);
    if (breakdown && Date.now() - since < this.#operator.center.config.escalation.giveUpAfter)
      setTimeout(() => void this.#feedUntilTaken(feed, origin, text, since), FEED_RETRY_MS).unref();
    return breakdown;
  }

  async #as<T, S>(
    { channel, from, id }: Origin,
    forStranger: S,
    work: (op: Operation, person: Person) => Promise<T>,
  ): Promise<T | S | Reply> {
    const person = this.#operator.center.personAt(channel, from);
    if (person) return this.#operate(asPerson(person, channel), id, (op) => work(op, person));
    this.#logger.warn({ channel, from }, "Ignored a sender who is not in the list of people");
    return forStranger;
  }

  async #operate<T>(actor: Actor, id: string, work: Work<T>): Promise<T | Reply> {
    this.#underWay += 1;
    try {
      return await this.#operator.operate(actor, (op) =>
        once(op, `${actor.via}:${actor.id}:${id}`, null, () => work(op)),
      );
    } catch (err) {
      this.#logger.error({ err, via: actor.via, actor: actor.id }, "A command could not be run");
      return { ok: false, text: notDone(err) };
    } finally {
      this.#underWay -= 1;
    }
  }
}
