import { isDispatcher } from "../center/actors.ts";
import type { Person } from "../center/people.ts";
import { after } from "../kernel/clock.ts";
import type { Via } from "../kernel/operations/actor.ts";
import { Hook } from "../kernel/operations/hooks.ts";
import { TEXT_LIMIT } from "../kernel/operations/limits.ts";
import { log } from "../kernel/operations/log.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import type { Slots } from "../kernel/store/statement.ts";
import { prepare } from "../kernel/store/statement.ts";
import { clean, shorten } from "../kernel/wording/plain.ts";
import type { CarrierWord } from "../paging/opt-outs.ts";
import { optIn, optOut, readCarrierWord } from "../paging/opt-outs.ts";
import { recordAnswer } from "../paging/questions/answers.ts";
import {
  isWaitedFor,
  mostPressing,
  openQuestions,
  openWithChoices,
  preferring,
  pressingQuestion,
} from "../paging/questions/open.ts";
import { soundsAlarm } from "./alarms.ts";
import type { Command } from "./command.ts";
import { matchCommand } from "./grammar.ts";
import type { Handling, Hindrance } from "./handling.ts";
import { isInTheField, passOn } from "./handling.ts";
import { cameLate, describeDelay, messagesSince, overtaken, tooOld } from "./late.ts";
import type { Exchange, Patience } from "./machines.ts";
import { CONVERSATION_MS, patienceLeft, readMachineText } from "./machines.ts";
import { runCommand } from "./run.ts";
import { latestMessage } from "./tables.ts";
import { yesOrNo } from "./unsure.ts";
import { IDLE } from "./vocabulary/meanings.ts";
import { means, termsOf } from "./vocabulary/terms.ts";

declare module "../kernel/operations/actor.ts" {
  interface Actor {
    /** The provider that a text came through. */
    readonly provider?: string | undefined;
    /** What the text did there. */
    readonly carrierWord?: CarrierWord | undefined;
  }
}

/** Someone listed has asked for texts, by a word that the carrier knows. */
export const startTexted = new Hook<{ readonly person: Person; readonly text: string }>();

/** As much of a text as says what kind it is. */
const OPENING_LENGTH = 80;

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
  commands: readonly Command[],
  message: string,
  hindrance?: Hindrance,
): Promise<Handling> {
  const text = clean(message);
  if (!hindrance && (await takeCarrierWord(op, text))) return { outcome: "acted" };

  const match = matchCommand(commands, text, op);
  const opening = termsOf(text.slice(0, OPENING_LENGTH));
  const isOnlyThanks =
    text.length < OPENING_LENGTH &&
    opening.some((term) => means(term, "thanks")) &&
    opening.every((term) => means(term, ...IDLE));
  if (isOnlyThanks && !(await pressingQuestion(op))) return { outcome: "acted" };
  const standsAlone = match?.command.standsAlone === true;
  const isCommand = match !== undefined || means(opening[0], "ack", "yes", "unable", "coming", "en-route", "code");
  const machine = match?.isNamed || standsAlone ? undefined : readMachineText(text, isCommand);
  if (machine && machine !== "reaction" && !soundsAlarm(text)) {
    // Someone in the field who is "out of the office" may be saying that they cannot come.
    const mayBeMeant = machine === "perhaps-automatic" && (isCommand || (await isInTheField(op)));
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
  const earlier = await earlierExchanges(op, commands);
  const handling = await decide();
  return withinPatience(
    handling,
    patienceLeft({ text, isCommand: match !== undefined || handling.outcome !== "passed-on" }, earlier),
  );
}

export async function takeAutomatic(op: Operation, text: string, pageId?: string): Promise<Handling> {
  await log(op, "message.automatic", shorten(clean(text), TEXT_LIMIT), pageId);
  return { outcome: "automatic" };
}

/** Once it has run out, the writer gets no reply, and dispatch hears of their messages together. */
function withinPatience({ reply, referral, ...handling }: Handling, { ifOk, ifMissed }: Patience): Handling {
  const left = reply?.ok ? ifOk : ifMissed;
  const isLast = left === 1 && referral?.urgency !== "alarm";
  const telling = left <= 0 ? "gathered" : isLast ? "last" : referral?.telling;
  return { ...handling, reply: left > 0 ? reply : undefined, referral: referral && { ...referral, telling } };
}

/** However late it comes, unless a newer one has. YES undoes an opt-out, and is otherwise an ordinary word. */
async function takeCarrierWord(op: Operation, text: string): Promise<boolean> {
  const { person, writtenAt, carrierWord: word, provider = null } = op.actor;
  if (!word || !person?.sms) return false;
  const isYes = /^yes/i.test(text);
  const newer = writtenAt ? await messagesSince(op, writtenAt).where("address", "=", person.sms).execute() : [];
  if (newer.some((message) => readCarrierWord(message.text))) return !isYes;
  if (word === "opt-in" && !isYes) await startTexted.run(op, { person, text });
  if (word === "opt-in") return (await optIn(op, person.sms, provider)) || !isYes;
  await optOut(op, person.sms, provider, word === "opt-out" ? "all" : "presumed");
  return true;
}

/** A STOP from a number that nobody is paged at holds too, in case someone later is. */
export async function takeUnlistedCarrierWord(op: Operation, number: string): Promise<void> {
  if (op.actor.carrierWord === "opt-out") await optOut(op, number, op.actor.provider);
  if (op.actor.carrierWord === "opt-in") await optIn(op, number, op.actor.provider);
}

const selectRecent = prepare((db, $: Slots<{ sender: string; via: Via; from: Date; until: Date }>) =>
  db
    .selectFrom("messages")
    .select(["outcome", "text", "answer", "takenAt"])
    .where((row) => row.and({ sender: $.sender, via: $.via }))
    .where((row) => row.between("takenAt", $.from, $.until))
    .where("outcome", "<>", "automatic")
    .orderBy("id", "desc")
    .limit(20),
);

/** A new page, or a dispatcher's answer, begins a new conversation, so that whoever it wakes is answered. */
async function earlierExchanges(op: Operation, commands: readonly Command[]): Promise<Exchange[]> {
  const { id: sender, via } = op.actor;
  const [open, recent] = await Promise.all([
    openQuestions(op),
    op.transaction.read(selectRecent({ sender, via, from: after(op.now, -CONVERSATION_MS), until: op.now })),
    // Not needed until the text is read, but it costs no round trip here.
    latestMessage(op),
  ]);
  const pagedAt = open.at(-1)?.page.createdAt ?? new Date(0);
  const messages = recent.filter(({ takenAt }) => takenAt >= pagedAt);
  const answered = messages.findIndex(({ answer }) => answer !== null);
  return messages.slice(0, answered === -1 ? undefined : answered).map(({ outcome, text }) => ({
    text,
    ok: outcome === "acted",
    isCommand: outcome !== "passed-on" || matchCommand(commands, text) !== undefined,
  }));
}

/** Someone who gives a page a thumbs-up thinks that they have answered it. A reaction chooses the question, and no more. */
async function answerReaction(op: Operation, text: string): Promise<Handling> {
  await log(op, "message.reaction", text);
  const quoted = preferring(
    await openWithChoices(op),
    ({ page }) => text.includes(String(page.code)) || text.includes(page.content.texts.sms.slice(0, 80)),
  );
  const asked = mostPressing(op, quoted).at(-1);
  if (!asked) return { outcome: "automatic" };
  await recordAnswer(op, { ...asked, stance: "unread", note: text.split(/["“„«「]/, 1)[0] ?? "" });
  const clarification = yesOrNo(asked, "", "A reaction is not an answer.");
  const referral = isWaitedFor(asked) && !isDispatcher(op.actor) ? { urgency: "routine" as const } : undefined;
  return { outcome: "asked", reply: { ok: false, text: clarification.question }, clarification, referral };
}
