import { sql } from "kysely";
import { isDispatcher } from "../center/actors.ts";
import { after, HOUR } from "../kernel/clock.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { Refusal } from "../kernel/operations/refusal.ts";
import { oneLine } from "../kernel/wording/plain.ts";
import { pageAnswered } from "../paging/events.ts";
import { isWaitedFor, mostPressing, openQuestions } from "../paging/questions/open.ts";
import type { Command } from "./command.ts";
import { obey } from "./reader.ts";
import { closeMessage } from "./referrals/chase.ts";
import type { Message } from "./tables.ts";
import { openMessages, waitsForDispatch } from "./tables.ts";
import type { Clarification, Reading } from "./unsure.ts";
import {
  commandFor,
  NOT_UNDERSTOOD,
  type NotUnderstood,
  plainly,
  QUESTION_LIMIT,
  Unsure,
  which,
  yesOrNo,
} from "./unsure.ts";
import type { Meaning } from "./vocabulary/meanings.ts";
import { IDLE } from "./vocabulary/meanings.ts";
import { means, termsOf } from "./vocabulary/terms.ts";

/** After this, a digit is taken to be about whatever is open. */
const STANDS_FOR_MS = HOUR;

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
  const open =
    isDispatcher(op.actor) || own?.pageIds.length ? undefined : mostPressing(op, await openQuestions(op)).at(-1);
  if (!open) return own;
  if (!own) {
    const question = yesOrNo(open, oneLine(text), error.message === NOT_UNDERSTOOD ? "" : error.message);
    return open.page.content.choices.length > 0 ? question : undefined;
  }
  const [{ label, commands, isRespelt } = { label: "", commands: [] }] = own.readings;
  const isReport = isRespelt && text.includes(";");
  if (isReport || open.page.priority !== "urgent" || !isWaitedFor(open)) return own;
  const page = yesOrNo(open, oneLine(text));
  const [yes, no] = page.readings;
  if (!yes || !no || open.question.commits || !label.startsWith("record ")) return page;
  const around = (what: string): string =>
    `Nothing is recorded yet. Reply 1 to ACK ${open.page.code} and ${what}, or 2 for UNABLE.`;
  const both = { label: `${yes.label} and ${label}`, commands: [...yes.commands, ...commands] };
  return {
    ...page,
    question: around(plainly(label, QUESTION_LIMIT - around("").length)),
    readings: [both, no],
    pageIds: [],
  };
}

/** What a digit, a yes or a code chooses, of the question that its writer was last asked. */
export async function chosenBy(
  op: Operation,
  text: string,
): Promise<{ message: Message; reading: Reading } | undefined> {
  const [term, more] = text.length > 80 ? [] : termsOf(text).filter((one) => !means(one, ...IDLE));
  if (more || !term || !means(term, "number", "code", "yes", "no")) return undefined;
  const message = await op.db
    .selectFrom("messages")
    .selectAll()
    .where("sender", "=", op.actor.person?.id ?? op.actor.name)
    .where("outcome", "<>", "automatic")
    // A digit that chose nothing leaves the question standing.
    .where(sql<boolean>`not (outcome = 'asked' and clarification is null and text ~ '^\\d$')`)
    .orderBy("id", "desc")
    .limit(1)
    .executeTakeFirst();
  if (!message?.clarification || message.takenAt < after(op.now, -STANDS_FOR_MS)) return undefined;
  const { readings, isYesOrNo, afterCode } = message.clarification;

  const isDigit = /^\d$/.test(term.key);
  const byWord = isYesOrNo
    ? ["yes", "no"].findIndex((side) => means(term, side as Meaning))
    : readings.findIndex(({ label }) => label.startsWith(`${term.key} `));
  const index = isDigit ? Number(term.key) - 1 : byWord;
  const reading = readings[index];
  if (!reading && isDigit) throw new Refusal("invalid", message.clarification.question);
  if (!reading) return undefined;

  const newer = (await openQuestions(op)).findLast(
    ({ page }) => page.priority === "urgent" && Number(page.code) > afterCode,
  );
  if (!newer || index > 1 || means(term, "code") || (isDispatcher(op.actor) && !isWaitedFor(newer)))
    return { message, reading };
  if (!isDigit) return undefined;
  const toNewer = { page: newer.page, label: "", commands: [commandFor(newer, index === 0 ? "yes" : "no", "")] };
  throw which([{ ...reading, label: `"${oneLine(message.text)}"` }, toNewer]);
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
  const confirming = { ...op, actor: { ...op.actor, hasConfirmed: !reading.isRespelt } };
  if (waitsForDispatch(message) && message.urgency !== "alarm")
    await closeMessage({ ...op, actor: { ...op.actor, ...op.actor.enteredBy } }, message, { note: reading.label });
  const replies: string[] = [];
  for (const command of reading.commands) {
    const result = await obey(confirming, commands, command);
    replies.push(typeof result === "string" ? result : result.table);
  }
  return replies.join("\n");
}

/** "Akc" and then "ack" leaves dispatch nothing to do. More words than that may still need them. */
export const settleOnAnswer = pageAnswered.on(async (op, { page, answer }) => {
  const asked = await openMessages(op)
    .where((row) => row.and({ sender: answer.personId, outcome: "asked" }))
    .execute();
  for (const message of asked) {
    const saidLittleElse = message.unknownPhrases.join(" ").split(" ").length <= 1;
    if (message.clarification?.pageIds.includes(page.id) && (saidLittleElse || answer.byId !== answer.personId))
      await closeMessage(op, message, { note: `${page.code} was answered` });
  }
});
