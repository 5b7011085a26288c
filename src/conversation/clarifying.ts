import { sql } from "kysely";
import { isDispatcher } from "../center/actors.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { Refusal } from "../kernel/operations/refusal.ts";
import type { Slots } from "../kernel/store/statement.ts";
import { prepare } from "../kernel/store/statement.ts";
import { oneLine } from "../kernel/wording/plain.ts";
import { pageAnswered } from "../paging/events.ts";
import { isWaitedFor, openQuestions, pressingQuestion } from "../paging/questions/open.ts";
import { soundsAlarm } from "./alarms.ts";
import type { Command } from "./command.ts";
import { obey, together } from "./reader.ts";
import { closeMessage } from "./referrals/chase.ts";
import type { Message } from "./tables.ts";
import { asSender, latestMessage, openMessages, waitsForDispatch } from "./tables.ts";
import type { Clarification, Reading } from "./unsure.ts";
import {
  NOT_UNDERSTOOD,
  type NotUnderstood,
  plainly,
  QUESTION_LIMIT,
  readingFor,
  Unsure,
  which,
  yesOrNo,
} from "./unsure.ts";
import { IDLE } from "./vocabulary/meanings.ts";
import type { Term } from "./vocabulary/terms.ts";
import { isUnknown, means, termsOf } from "./vocabulary/terms.ts";
import { keyOf } from "./vocabulary/tokens.ts";

const LONGEST_CHOICE = 80;

/**
 * The one question to put to someone whose words did nothing. A page that is waiting for them comes before
 * any other, since 1 and 2 must not seem to answer it and then not.
 */
export async function clarificationOf(
  op: Operation,
  text: string,
  error: NotUnderstood,
): Promise<Clarification | undefined> {
  const own = error instanceof Unsure ? error.clarification : undefined;
  if (isDispatcher(op.actor) || own?.isUrgent || own?.readings.some(({ pageId }) => pageId)) return own;
  const open = await pressingQuestion(op);
  if (!open) return own;
  const page = yesOrNo(open, oneLine(text), own || error.message === NOT_UNDERSTOOD ? "" : error.message);
  const [other] = own?.readings ?? [];
  if (!other) return page;
  const isMisspeltReport = other.isRespelt && text.includes(";");
  if (isMisspeltReport || open.page.priority !== "urgent" || !isWaitedFor(open)) return own;

  // A status says that they have the page, so one digit can record both.
  const [yes, no] = page.readings;
  if (!yes || !no || open.question.commits || !other.isStatus) return page;
  const around = (what: string): string =>
    `NOT recorded yet. Reply 1 to ACK ${open.page.code} and ${what}, 2 for UNABLE, 3 to ACK only.`;
  const both = { label: `${yes.label} and ${other.label}`, commands: [...yes.commands, ...other.commands] };
  return {
    ...page,
    question: around(plainly(other.label, QUESTION_LIMIT - around("").length)),
    readings: [both, no, yes],
  };
}

/** What a text chooses, of the question that its writer was last asked. */
export async function chosenBy(
  op: Operation,
  text: string,
): Promise<{ message: Message; reading: Reading } | undefined> {
  const message = text.length > LONGEST_CHOICE ? undefined : await latestMessage(op);
  if (!message?.clarification) return undefined;
  const { readings, isYesOrNo, question, afterCode } = message.clarification;
  const terms = termsOf(text).filter((term) => !means(term, ...IDLE));
  const chosen = isYesOrNo ? yesOrNoOf(terms, readings) : whichOf(terms, readings);
  const [reading] = chosen;
  const isDigit = terms.length === 1 && /^\d$/.test(terms[0]?.key ?? "");
  if (!reading && isDigit) throw new Refusal("invalid", question);
  if (!reading) return undefined;

  const newer = (await openQuestions(op)).findLast(
    (one) =>
      one.page.priority !== "routine" &&
      Number(one.page.code) > afterCode &&
      (!isDispatcher(op.actor) || isWaitedFor(one)),
  );
  const side = (["yes", "no"] as const)[readings.indexOf(reading)];
  if (newer && side && isDigit) throw which([reading, readingFor(newer, side, "")]);
  if (newer && isYesOrNo && !isDigit) return undefined;
  return { message, reading: { ...reading, commands: chosen.flatMap(({ commands }) => commands) } };
}

function yesOrNoOf([term, more]: readonly Term[], readings: readonly Reading[]): Reading[] {
  const digit = means(term, "yes") ? 1 : means(term, "no") ? 2 : Number(term?.key);
  return readings.filter((_, index) => !more && index + 1 === digit);
}

/** By digits or codes, by "both", or by a word of one's title. */
function whichOf(terms: readonly Term[], readings: readonly Reading[]): Reading[] {
  if (terms.length === 1 && means(terms[0], "every")) return [...readings];
  const isNamed = ({ label }: Reading, index: number, { key }: Term): boolean =>
    key === String(index + 1) || (/^\d{4}/.test(key) && label.split(" ").includes(key));
  const named = terms.map((term) => readings.find((reading, index) => isNamed(reading, index, term)));
  if (named.every((reading) => reading !== undefined)) return [...new Set(named)];
  const name = terms.map(({ key }) => key).join("");
  const titled = readings.filter(
    ({ title = "" }) => name.length > 3 && terms.some(isUnknown) && keyOf(title).includes(name),
  );
  return titled.length === 1 ? titled : [];
}

/** Does what was chosen, as the message's writer. With that, dispatch has no more to do about it. */
export async function settle(
  op: Operation,
  commands: readonly Command[],
  message: Message,
  reading: Reading,
): Promise<string> {
  await op.db.updateTable("messages").set({ clarification: null }).where("id", "=", message.id).execute();
  if (reading.commands.length === 0)
    return `Nothing was done.${waitsForDispatch(message) ? " Dispatch has your words." : ""}`;
  const isOnlyTheQuestion = message.clarification?.isUrgent && !soundsAlarm(message.text);
  const confirming = { ...op, actor: { ...op.actor, hasConfirmed: !reading.isRespelt } };
  if (waitsForDispatch(message) && (message.urgency !== "alarm" || isOnlyTheQuestion))
    await closeMessage({ ...op, actor: { ...op.actor, ...op.actor.enteredBy } }, message, { note: reading.label });
  const replies: string[] = [];
  for (const command of reading.commands) {
    const result = await obey(confirming, commands, command);
    replies.push(typeof result === "string" ? result : result.table);
  }
  return together(replies);
}

const selectAskedOf = prepare((db, $: Slots<{ sender: string }>) =>
  openMessages({ db }).where("sender", "=", $.sender).where("outcome", "=", "asked"),
);

/** "Akc" and then "ack" leaves dispatch nothing to do. More words than that may still need them. */
export const settleOnAnswer = pageAnswered.on(async (op, { page, answer }) => {
  const asked = await op.transaction.read(selectAskedOf({ sender: answer.personId }));
  for (const message of asked) {
    const saidLittleElse = message.unknownPhrases.join(" ").split(" ").length <= 1;
    if (
      message.clarification?.readings.every(({ pageId }) => pageId) &&
      message.clarification.readings.some(({ pageId }) => pageId === page.id) &&
      (saidLittleElse || answer.byId !== answer.personId)
    )
      await closeMessage(op, message, { note: `${page.code} was answered` });
  }
});

const withdraw = prepare((db, $: Slots<{ sender: string }>) =>
  db
    .updateTable("messages")
    .set({ clarification: null })
    .where("sender", "=", $.sender)
    .where("clarification", "is not", null)
    .where(sql<boolean>`clarification -> 'isUrgent' is null`),
);

/** The actor has had something done, so a digit from dispatch must not now act on their earlier words, unless those may be a fire. */
export async function withdrawQuestions(op: Operation): Promise<void> {
  op.transaction.write(withdraw({ sender: asSender(op) }));
}
