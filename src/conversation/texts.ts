import { isDispatcher } from "../center/actors.ts";
import { TEXT_LIMIT } from "../kernel/operations/limits.ts";
import { log } from "../kernel/operations/log.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { clean, shorten } from "../kernel/wording/plain.ts";
import { recordAnswer } from "../paging/questions/answers.ts";
import {
  isWaitedFor,
  mostPressing,
  openWithChoices,
  preferring,
  pressingQuestion,
} from "../paging/questions/open.ts";
import { soundsAlarm } from "./alarms.ts";
import { takeCarrierWord } from "./carrier-words.ts";
import type { Command } from "./command.ts";
import { matchCommand } from "./grammar.ts";
import type { Handling, Hindrance } from "./handling.ts";
import { isInTheField, passOn } from "./handling.ts";
import { cameLate, describeDelay, overtaken, tooOld } from "./late.ts";
import { readMachineText } from "./machines.ts";
import { earlierExchanges, patienceLeft, withinPatience } from "./patience.ts";
import { runCommand } from "./run.ts";
import { yesOrNo } from "./unsure.ts";
import { IDLE } from "./vocabulary/meanings.ts";
import { means, termsOf } from "./vocabulary/terms.ts";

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
