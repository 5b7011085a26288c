import type { Person } from "../center/people.ts";
import type { ChannelName } from "../kernel/channels.ts";
import { after } from "../kernel/clock.ts";
import { TEXT_LIMIT } from "../kernel/operations/limits.ts";
import { log } from "../kernel/operations/log.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { clean, listed, oneLine, shorten } from "../kernel/wording/plain.ts";
import { openPagesOf } from "../paging/answers/answers.ts";
import { tellDispatch } from "../paging/notices.ts";
import { optIn, optOut, readCarrierWord } from "../paging/opt-outs.ts";
import { sendPage } from "../paging/pages.ts";
import { toPerson } from "../paging/recipients.ts";
import type { Command } from "./command.ts";
import { matchCommand } from "./grammar.ts";
import { CONVERSATION_MS, type Exchange, patienceLeft, readMachineText } from "./machines.ts";
import { type Reply, runCommand } from "./run.ts";
import type { Sent } from "./sent.ts";

/** Takes a text or a direct message, which a machine may have sent, and queues the reply if one is due. */
export async function takeMessage(
  op: Operation,
  commands: readonly Command[],
  person: Person,
  channel: ChannelName,
  message: string,
): Promise<undefined> {
  const text = clean(message);
  if (channel === "sms" && person.sms && (await takeCarrierWord(op, person.sms, text))) return;

  const machine = readMachineText(text);
  if (machine === "automatic" && !isDeliberate(op, commands, text))
    return void (await log(op, "message.automatic", text));

  const { ifOk, ifMissed } = patienceLeft(
    { text, isCommand: matchCommand(commands, text, op) !== undefined },
    await earlierExchanges(op, commands),
  );
  const reply =
    machine === "reaction"
      ? await answerReaction(op, text)
      : await runCommand(
          op,
          channel === "email" ? besideSignatures(commands) : commands,
          { text },
          ifMissed > 1 ? "yes" : ifMissed === 1 ? "last" : "no",
        );
  if (reply && (reply.ok ? ifOk : ifMissed) > 0) await sendReply(op, person, channel, reply);
}

export async function sendReply(
  op: Operation,
  person: Person,
  channel: ChannelName,
  reply: Reply,
): Promise<undefined> {
  await sendPage(op, {
    kind: "notice",
    title: reply.text,
    priority: "announcement",
    to: [toPerson(person)],
    wording: { template: "reply", variables: { text: reply.text } },
    reach: channel,
    table: reply.table,
  });
}

/** Whoever a page was forwarded to cannot answer for its recipient, but dispatch should see what they wrote. */
export async function passOnForwarded(
  op: Operation,
  from: string,
  sent: Sent,
  message: string,
): Promise<undefined> {
  const [name, text] = [
    `${oneLine(from)}, replying to an email sent to ${sent.name},`,
    shorten(clean(message), TEXT_LIMIT),
  ];
  await log(op, "message.forwarded", `${name} wrote: ${text}`);
  const variables = { name, phone: "", text, last: false };
  await tellDispatch(op, { title: `From ${from}`, priority: "announcement", template: "passed-on", variables });
  // It may be their own other address. This takes no answer, so a machine that replies to it is not answered again.
  const notCounted = `A reply from ${oneLine(from)} was NOT counted as your answer, and was passed to dispatch. To answer, reply from this address.`;
  if (sent.person && sent.choices.length > 0)
    await sendReply(op, sent.person, "email", { ok: false, text: notCounted });
}

/** A mail that begins "Roger Example" or "OK Fire District" may be nothing but a signature. */
function besideSignatures(commands: readonly Command[]): Command[] {
  const isName = (text: string): boolean => /^\p{L}+ +(?!That|I\b)\p{Lu}\p{Ll}/u.test(text);
  return commands.map((command) =>
    command.recognises
      ? { ...command, recognises: (text, context) => !isName(text) && command.recognises?.(text, context) === true }
      : command,
  );
}

/** YES undoes an opt-out, and is otherwise an ordinary word. */
async function takeCarrierWord(op: Operation, number: string, text: string): Promise<boolean> {
  const word = readCarrierWord(text);
  if (word === "opt-out") await optOut(op, number);
  if (word === "opt-in") return (await optIn(op, number)) || !/^yes/i.test(text);
  return word !== undefined;
}

/** "page chiefs I am out of the office" and "ack 1042, sent from my car" were typed by someone. */
function isDeliberate(op: Operation, commands: readonly Command[], text: string): boolean {
  const match = matchCommand(commands, text, op);
  if (!match) return false;
  return match.command.recognises ? /^\W*\p{L}*\W*\d{4}/u.test(text) : true;
}

/** Someone who gives a page a thumbs-up thinks that they have answered it, so they are told how to. */
async function answerReaction(op: Operation, text: string): Promise<Reply | undefined> {
  await log(op, "message.reaction", text);
  const commands = (await openPagesOf(op, op.actor.id)).flatMap(({ content }) => content.choices.slice(0, 1));
  if (commands.length === 0) return undefined;
  const replies = listed(
    commands.map(({ command }) => command.toUpperCase()),
    "or",
  );
  return { ok: false, text: `A reaction does not answer a page. To answer, send ${replies}` };
}

/** A new page begins a new conversation, so that whoever it wakes is answered. */
async function earlierExchanges(op: Operation, commands: readonly Command[]): Promise<Exchange[]> {
  const pagedAt = (await openPagesOf(op, op.actor.id)).at(-1)?.createdAt;
  const entries = await op.db
    .selectFrom("log")
    .select(["event", "text"])
    .where("actorId", "=", op.actor.id)
    .where("at", ">", after(op.now, -CONVERSATION_MS))
    .where("at", ">=", pagedAt ?? new Date(0))
    .where("via", "=", op.actor.via)
    .where("event", "in", ["command", "command.refused", "message.reaction"])
    .orderBy("id", "desc")
    .limit(20)
    .execute();
  return entries.map(({ event, text }) => ({
    text,
    ok: event === "command",
    isCommand: matchCommand(commands, text, op) !== undefined,
  }));
}
