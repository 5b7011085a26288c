import { after } from "../kernel/clock.ts";
import { TEXT_LIMIT } from "../kernel/operations/limits.ts";
import { log } from "../kernel/operations/log.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { clean, listed, shorten } from "../kernel/wording/plain.ts";
import { openPagesOf } from "../paging/answers/answers.ts";
import { optIn, optOut, readCarrierWord } from "../paging/opt-outs.ts";
import { soundsAlarm } from "./alarms.ts";
import type { Command } from "./command.ts";
import { matchCommand } from "./grammar.ts";
import type { Handling, Hindrance } from "./handling.ts";
import { isInTheField, passOn } from "./handling.ts";
import { cameLate, describeDelay, messagesSince, overtaken, tooOld } from "./late.ts";
import type { Exchange, Patience } from "./machines.ts";
import { CONVERSATION_MS, patienceLeft, readMachineText } from "./machines.ts";
import { runCommand } from "./run.ts";

const AUTOMATIC: Hindrance = {
  refusal: "That looked like an automatic reply, so nothing was done.",
  why: "It may be an automatic reply, so Toneout did nothing with it.",
};

/**
 * Decides on a text, a direct message or a mail, which a machine may have sent. A guess that one did can
 * withhold the reply, and no more. With a `hindrance` it runs nothing, whatever it says.
 */
export async function handleText(
  op: Operation,
  known: readonly Command[],
  message: string,
  hindrance?: Hindrance,
): Promise<Handling> {
  const text = clean(message);
  if (!hindrance && (await takeCarrierWord(op, text))) return { outcome: "acted" };

  const commands = op.actor.via === "email" ? besideSignatures(known) : known;
  const match = matchCommand(commands, text, op);
  const standsAlone = match?.command.standsAlone === true;
  const machine = match?.isNamed || standsAlone ? undefined : readMachineText(text, match !== undefined);
  if (machine && machine !== "reaction" && !soundsAlarm(text)) {
    // Someone in the field who is "out of the office" may be saying that they cannot come.
    const mayBeMeant = machine === "perhaps-automatic" && (match || (await isInTheField(op)));
    if (!mayBeMeant) return takeAutomatic(op, text);
  }

  const decide = async (): Promise<Handling> => {
    if (machine === "reaction") return answerReaction(op, text);
    const obstacle =
      tooOld(op, standsAlone) ??
      hindrance ??
      (machine && AUTOMATIC) ??
      (standsAlone ? undefined : await overtaken(op, text));
    if (obstacle) return passOn(op, text, { urgency: standsAlone ? "chased" : "routine", ...obstacle });
    const { reply, ...handling } = await runCommand(op, commands, { text });
    const late = cameLate(op) ? `${describeDelay(op, "Your text")}.\n` : "";
    return { ...handling, reply: reply && { ...reply, text: late + reply.text } };
  };
  const patience = patienceLeft({ text, isCommand: match !== undefined }, await earlierExchanges(op, commands));
  return withinPatience(await decide(), patience);
}

export async function takeAutomatic(op: Operation, text: string, pageId?: string): Promise<Handling> {
  await log(op, "message.automatic", shorten(clean(text), TEXT_LIMIT), pageId);
  return { outcome: "automatic" };
}

/** Once it has run out, the writer gets no reply, and dispatch hears of their messages together. */
function withinPatience({ outcome, reply, referral }: Handling, { ifOk, ifMissed }: Patience): Handling {
  const left = reply?.ok ? ifOk : ifMissed;
  const isLast = left === 1 && referral?.urgency !== "alarm";
  const telling = left <= 0 ? "gathered" : isLast ? "last" : referral?.telling;
  return { outcome, reply: left > 0 ? reply : undefined, referral: referral && { ...referral, telling } };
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

/** However late it comes, unless a newer one has. YES undoes an opt-out, and is otherwise an ordinary word. */
async function takeCarrierWord(op: Operation, text: string): Promise<boolean> {
  const { via, person, writtenAt } = op.actor;
  const word = via === "sms" ? readCarrierWord(text) : undefined;
  if (!word || !person?.sms) return false;
  const isYes = /^yes/i.test(text);
  const newer = writtenAt ? await messagesSince(op, writtenAt).where("address", "=", person.sms).execute() : [];
  if (newer.some((message) => readCarrierWord(message.text))) return !isYes;
  if (word === "opt-in") return (await optIn(op, person.sms)) || !isYes;
  await optOut(op, person.sms);
  return true;
}

/** Someone who gives a page a thumbs-up thinks that they have answered it, so they are told how to. */
async function answerReaction(op: Operation, text: string): Promise<Handling> {
  await log(op, "message.reaction", text);
  const commands = (await openPagesOf(op, op.actor.id)).flatMap(({ content }) => content.choices.slice(0, 1));
  if (commands.length === 0) return { outcome: "automatic" };
  const replies = listed(
    commands.map(({ command }) => command.toUpperCase()),
    "or",
  );
  return {
    outcome: "asked",
    reply: { ok: false, text: `A reaction does not answer a page. To answer, send ${replies}` },
  };
}

/** A new page, or a dispatcher's answer, begins a new conversation, so that whoever it wakes is answered. */
async function earlierExchanges(op: Operation, commands: readonly Command[]): Promise<Exchange[]> {
  const pagedAt = (await openPagesOf(op, op.actor.id)).at(-1)?.createdAt ?? new Date(0);
  const messages = await op.db
    .selectFrom("messages")
    .select(["outcome", "text", "answer"])
    .where((row) => row.and({ sender: op.actor.id, via: op.actor.via }))
    .where((row) => row.between("takenAt", after(op.now, -CONVERSATION_MS), op.now))
    .where("takenAt", ">=", pagedAt)
    .where("outcome", "<>", "automatic")
    .orderBy("id", "desc")
    .limit(20)
    .execute();
  const answered = messages.findIndex(({ answer }) => answer !== null);
  return messages.slice(0, answered === -1 ? undefined : answered).map(({ outcome, text }) => ({
    text,
    ok: outcome === "acted",
    isCommand: matchCommand(commands, text, op) !== undefined,
  }));
}
