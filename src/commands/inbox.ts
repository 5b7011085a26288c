import type { Logger } from "pino";
import type { ChannelName, Person } from "../center/sections/people.ts";
import { asPerson } from "../operations/actor.ts";
import { once } from "../operations/once.ts";
import type { Operation, Operator } from "../operations/operation.ts";
import { notDone } from "../operations/refusal.ts";
import type { Choice, Receipt } from "../paging/channel.ts";
import { answerToken } from "../paging/sending/message.ts";
import { recordReceipt } from "../paging/sending/outcomes.ts";
import { isSameSecret } from "../text/secrets.ts";
import type { Command, Form } from "./command.ts";
import { sendReply, takeMessage } from "./messages.ts";
import { type Reply, type Request, runCommand } from "./run.ts";

/** All that a stranger is ever told. */
const NOT_LISTED: Reply = { ok: false, text: "This account is not set up to use this app." };

/** Who an adapter has verified a request to be from. `id` is the provider's own, so a replay acts once. */
export interface Origin {
  readonly channel: ChannelName;
  readonly from: string;
  readonly id: string;
}

/** A page as one person was sent it, for answering by a keypress or an email's link. */
export interface Invitation {
  readonly person: Person;
  readonly channel: ChannelName;
  readonly text: string;
  readonly choices: readonly Choice[];
}

/**
 * Where adapters hand in what comes from outside. A reply that is returned is the adapter's to show.
 * Only `receipt` and `invitation` throw: for the rest, a breakdown becomes a reply that says so.
 */
export class Inbox {
  readonly commands: readonly Command[];
  readonly #operator: Operator;
  readonly #logger: Logger;
  #underWay = 0;

  constructor(operator: Operator, commands: readonly Command[], logger: Logger) {
    this.#operator = operator;
    this.commands = commands;
    this.#logger = logger;
  }

  /** Chat is answered before its command has run, so the end of a request is not the end of the work. */
  get isIdle(): boolean {
    return this.#underWay === 0;
  }

  /** A text or a direct message. Its reply is queued. A stranger gets none. */
  message(origin: Origin, text: string): Promise<Reply | undefined> {
    return this.#as(origin, undefined, async (op, person) => {
      await takeMessage(op, this.commands, person, origin.channel, text);
      return undefined;
    });
  }

  /** A slash command, whose reply is shown on the spot. */
  command(origin: Origin, request: Request): Promise<Reply> {
    return this.#as(origin, NOT_LISTED, (op) => runCommand(op, this.commands, request));
  }

  /** A button or a form, with nowhere to show a reply: it is queued as a direct message. */
  action(origin: Origin, request: Request): Promise<Reply | undefined> {
    return this.#as(origin, NOT_LISTED, async (op, person) => {
      await sendReply(op, person, origin.channel, await runCommand(op, this.commands, request));
      return undefined;
    });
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

  receipt(receipt: Receipt): Promise<void> {
    return recordReceipt(this.#operator, receipt);
  }

  /** By the delivery's id, where the provider has vouched for it; else by the token that it carried. */
  async invitation(by: { deliveryId: number } | { token: string }): Promise<Invitation | undefined> {
    const deliveryId = "token" in by ? Number(/^\d{1,15}(?=-)/.exec(by.token)?.[0] ?? 0) : by.deliveryId;
    const row = await this.#operator.db
      .selectFrom("deliveries")
      .innerJoin("pages", "pages.id", "deliveries.pageId")
      .select(["recipientId", "channel", "content", "secret"])
      .where("deliveries.id", "=", deliveryId)
      .where("recipientKind", "=", "person")
      .executeTakeFirst();
    const person = this.#operator.center.person(row?.recipientId);
    if (!row || !person || ("token" in by && !isSameSecret(by.token, answerToken(row, deliveryId))))
      return undefined;
    return { person, channel: row.channel, text: row.content.texts.email, choices: row.content.choices };
  }

  choose({ person, channel }: Invitation, { command }: Choice, id: string): Promise<Reply> {
    return this.#operate(person, channel, id, (op) => runCommand(op, this.commands, { text: command }));
  }

  async #as<T>(
    { channel, from, id }: Origin,
    forStranger: T,
    work: (op: Operation, person: Person) => Promise<T>,
  ): Promise<T | Reply> {
    const person = this.#operator.center.personAt(channel, from);
    if (person) return this.#operate(person, channel, id, (op) => work(op, person));
    this.#logger.warn({ channel, from }, "Ignored a sender who is not in the list of people");
    return forStranger;
  }

  async #operate<T>(
    person: Person,
    channel: ChannelName,
    id: string,
    work: (op: Operation) => Promise<T>,
  ): Promise<T | Reply> {
    this.#underWay += 1;
    try {
      const key = `${channel}:${person.id}:${id}`;
      return await this.#operator.operate(asPerson(person, channel), (op) => once(op, key, null, () => work(op)));
    } catch (err) {
      this.#logger.error({ err, channel, person: person.id }, "A command could not be run");
      return { ok: false, text: notDone(err) };
    } finally {
      this.#underWay -= 1;
    }
  }
}
