import { isDispatcher } from "../../center/actors.ts";
import type { Command } from "../../conversation/command.ts";
import { choiceField, REQUIRED, typedField } from "../../conversation/fields.ts";
import { closeMessage } from "../../conversation/referrals/chase.ts";
import { describeSettling } from "../../conversation/referrals/wording.ts";
import { requireSettled } from "../../conversation/remarks.ts";
import type { Message, Urgency } from "../../conversation/tables.ts";
import { numberOf, openMessages, waitsForDispatch } from "../../conversation/tables.ts";
import { describeDuration, HOUR, timeOfDay } from "../../kernel/clock.ts";
import { TEXT_LIMIT } from "../../kernel/operations/limits.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { counted, hasWords, listed } from "../../kernel/wording/plain.ts";
import { answerMessage, describeMessage, markDone, mostUrgentFirst, requireMessage } from "./dealing.ts";

const MOST_LISTED = { sms: 5, other: 20 };
const LISTED_TEXT_LIMIT = 160;
const BETWEEN = String.raw`(?:[\s,;#&]|and\b|with\b)*`;
const ONLY_NUMBERS = new RegExp(String.raw`^(?:${BETWEEN}(?:m ?)?\d+\b)+\W*$`, "i");
/** Before a note, any but the first needs its M: "done 12 15 min ago". */
const NUMBERS_BEFORE_A_NOTE = new RegExp(String.raw`^${BETWEEN}(?:m ?)?\d+\b(?:${BETWEEN}m ?\d+\b)*`, "i");
const MARKS: Record<Urgency, string> = { alarm: "URGENT ", chased: "CHASED ", routine: "" };

export const inboxCommand: Command = {
  name: "inbox",
  aliases: ["messages"],
  isAskedFor: true,
  usage: "inbox [MESSAGE]",
  summary: "List the messages that wait for dispatch, or show one whole",
  may: isDispatcher,
  async run(op, words) {
    const line = (message: Message, limit: number): string =>
      [describeTime(op, message.at), describeMessage(message, limit), message.why, describeSettling(message)]
        .filter(Boolean)
        .join(" ");
    if (hasWords(words)) return line(await requireMessage(op, words), TEXT_LIMIT);
    const open = mostUrgentFirst(await openMessages(op).execute());
    if (open.length === 0) return "No message is waiting.";
    const shown = open.slice(0, op.actor.via === "sms" ? MOST_LISTED.sms : MOST_LISTED.other);
    return [
      ...shown.map((message) => `${MARKS[message.urgency ?? "routine"]}${line(message, LISTED_TEXT_LIMIT)}`),
      ...(open.length > shown.length ? [`And ${open.length - shown.length} more.`] : []),
      "Send DONE and a number, or ANSWER, a number and your words.",
    ].join("\n");
  },
};

function describeTime({ now, center }: Operation, at: Date): string {
  const ageMs = now.getTime() - at.getTime();
  return ageMs < 12 * HOUR ? timeOfDay(at, center.timeZone) : `${describeDuration(ageMs)} ago`;
}

export const doneCommand: Command = {
  name: "done",
  isAskedFor: true,
  usage: "done MESSAGES [note], or done all",
  summary: "Mark messages that were passed to dispatch as dealt with. ALL leaves the urgent ones",
  hasFreeText: true,
  may: isDispatcher,
  async run(op, words) {
    if (/^all\W*$/i.test(words)) return doneWithAll(op);
    const named = ONLY_NUMBERS.exec(words)?.[0] ?? NUMBERS_BEFORE_A_NOTE.exec(words)?.[0] ?? "";
    const typed = named.match(/\d+/g) ?? [];
    const note = words.slice(named.length).replace(/^\W+/, "");
    if (typed.length === 0) {
      // A new message may have come since they looked, so even the only one must be named.
      const open = (await openMessages(op).execute())
        .slice(-MOST_LISTED.sms)
        .map((message) => describeMessage(message));
      throw new Refusal(
        "invalid",
        open.length > 0 ? `Which? Send DONE and its number:\n${open.join("\n")}` : "No message is waiting.",
      );
    }
    requireSettled(op, note, "mark that as DONE, and stop its reminders", "unreached");
    const lines: string[] = [];
    for (const number of typed) lines.push(await markDone(op, await requireMessage(op, number), note));
    return lines.join("\n");
  },
};

async function doneWithAll(op: Operation): Promise<string> {
  const open = await openMessages(op).execute();
  const routine = open.filter(({ urgency }) => urgency === "routine");
  for (const message of routine) await closeMessage(op, message);
  const urgent = open.filter((message) => !routine.includes(message)).map(numberOf);
  const left = urgent.length > 0 ? ` Still open, since each urgent one must be named: ${listed(urgent)}.` : "";
  return `Done with ${counted(routine.length, "message")}.${left}`;
}

export const answerCommand: Command = {
  name: "answer",
  isAskedFor: true,
  usage: "answer MESSAGE TEXT",
  summary: "Write back to whoever sent a message, and mark it done",
  hasFreeText: true,
  forms: [
    {
      title: "Reply",
      fields: [
        choiceField("message", "To", async (op) =>
          (await openMessages(op).execute()).map((message) => ({
            value: numberOf(message),
            label: describeMessage(message, LISTED_TEXT_LIMIT),
          })),
        ),
        typedField("reply", "Your reply", "", REQUIRED),
      ],
    },
  ],
  may: isDispatcher,
  async run(op, words) {
    const [, number, text = ""] = /^#?(?:m ?)?(\d+)\b[\s,;:.-]*(.*)$/is.exec(words) ?? [];
    if (!number)
      throw new Refusal("invalid", "NOT SENT. Send ANSWER, the message's number and your words. INBOX lists them.");
    const message = await requireMessage(op, number);
    // Without its M, the number may be an engine's or a page's.
    if (!waitsForDispatch(message) && !/^#?m/i.test(words))
      throw new Refusal(
        "conflict",
        `NOT SENT: ${describeMessage(message)} is not waiting. To answer it anyway, write ${numberOf(message)}.`,
      );
    return answerMessage(op, message, text);
  },
};
