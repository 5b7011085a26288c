import { anyone, isOfficer } from "../../center/actors.ts";
import type { Person } from "../../center/people.ts";
import { type Command, NotUnderstood, takeCode } from "../../conversation/command.ts";
import { after, DAY } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { hasWords } from "../../kernel/wording/plain.ts";
import { openPagesOf } from "../../paging/answers/answers.ts";
import { describePage, pageByCode } from "../../paging/pages.ts";
import { isPerson } from "../../paging/recipients.ts";
import type { Page } from "../../paging/tables.ts";
import { unableCommand, whoAnswers } from "../pages/answering.ts";
import { answerCallOut } from "./answering.ts";
import { readArrival } from "./reading.ts";
import { type CallOut, callOutOf, liveCallOuts } from "./store.ts";
import { describeTally, tallyOf } from "./tally.ts";

const MOST_LISTED = 5;
const AVAILABLE = /^(?:(?:yes|i['’]?m|i am|we['’]?re|we are)\W+)*avail(?:able)?(?!\p{L})[\s,;:.!-]*/iu;
const UNAVAILABLE =
  /^(?:(?:sorry|i['’]?m|i am|we['’]?re|we are)\W+)*(?:not |un)avail(?:able)?(?!\p{L})[\s,;:.!-]*/iu;
const ON_THE_WAY =
  /^(?:(?:yes|i['’]?m|i am)\W+)*(?:on my way|omw|i(?: can| will|['’]ll) be there)(?!\p{L})[\s,;:.!-]*/iu;

export const availableCommand: Command = {
  name: "available",
  takesNote: true,
  isAskedFor: true,
  usage: "available [CODE] [ARRIVAL]",
  summary: "Answer a call-out or a recall, with when you will arrive: 20 min, or 16:30",
  may: anyone,
  recognises: (text) => AVAILABLE.test(takeCode(text).rest) || ON_THE_WAY.test(text),
  async run(op, _words, text) {
    if (ON_THE_WAY.test(text)) return answerOnTheWay(op, text.replace(ON_THE_WAY, ""));
    const { code, person, note } = readAnswer(op, text, AVAILABLE);
    const page = code === undefined ? undefined : await pageByCode(op, code);
    const named = await theirCallOut(op, person, page);
    const time = named || code === undefined ? "" : asTimeOfDay(op, code, page);
    const callOut = code === undefined || time ? await onlyCallOut(op, person) : named;
    if (callOut) return answerCallOut(op, callOut, person, "available", `${time} ${note}`.trim());
    const whom = person.id === op.actor.id ? "you" : person.name;
    throw new NotUnderstood(
      code === undefined
        ? `Nothing was recorded: no call-out is waiting for ${whom}. To answer a page, send ACK. For a resource: STATUS RESOURCE AVAILABLE.`
        : `Nothing was recorded: no call-out ${code} was sent to ${whom}. Write a time of day with a colon: AVAILABLE 16:30.`,
    );
  },
};

/** To any other page it says what `unable` says. */
export const unavailableCommand: Command = {
  name: "unavailable",
  takesNote: true,
  isAskedFor: true,
  usage: "unavailable [CODE] [note]",
  summary: "Say that you cannot come for a call-out or a recall",
  may: anyone,
  recognises: (text) => UNAVAILABLE.test(takeCode(text).rest),
  async run(op, _words, text) {
    const { code, person, note, rest } = readAnswer(op, text, UNAVAILABLE);
    const mayWithdraw = code === undefined && (await openPagesOf(op, person.id)).length === 0;
    const callOut = mayWithdraw && !note.startsWith("?") ? await onlyCallOut(op, person, "UNAVAILABLE") : undefined;
    if (callOut) return answerCallOut(op, callOut, person, "unavailable", note);
    return unableCommand.run(op, rest, `unable ${code ?? ""} ${rest}`);
  },
};

export const tallyCommand: Command = {
  name: "tally",
  usage: "tally [CODE]",
  summary: "Who is coming for a call-out, a recall or a backfill request",
  may: anyone,
  listedFor: isOfficer,
  async run(op, words) {
    const { code, rest } = takeCode(words);
    if (hasWords(rest)) throw new NotUnderstood("Send TALLY, or TALLY and a call-out's code.");
    const page = code === undefined ? undefined : await pageByCode(op, code);
    const found = code === undefined ? await liveCallOuts(op) : [page && (await callOutOf(op, page))];
    const lines = found.flatMap((callOut) =>
      callOut && (isOfficer(op.actor) || callOut.page.senderId === op.actor.id)
        ? [describeTally(tallyOf(callOut), op.center.timeZone)]
        : [],
    );
    if (code !== undefined && lines.length === 0) throw new Refusal("not-found", `You have no call-out ${code}.`);
    return lines.join("\n") || "No call-out is open.";
  },
};

/** "On my way" could be said of anything, so it counts only when a call-out is the one page that awaits its writer. */
async function answerOnTheWay(op: Operation, note: string): Promise<string> {
  const { person } = op.actor;
  const [page, ...others] = await openPagesOf(op, op.actor.id);
  const callOut = person && others.length === 0 ? await theirCallOut(op, person, page) : undefined;
  if (person && callOut) return answerCallOut(op, callOut, person, "available", note);
  throw new NotUnderstood(
    "Nothing was recorded. Answer a page with ACK, or a call-out with AVAILABLE, and its code.",
  );
}

/** "Available 1400" gives a time of arrival, unless a page of the last day has that code. */
function asTimeOfDay({ now, center }: Operation, code: number, page: Page | undefined): string {
  const time = String(code).padStart(4, "0");
  return (!page || page.createdAt < after(now, -DAY)) && readArrival(time, now, center.timeZone) ? time : "";
}

/** The code may come before the word or after it. */
function readAnswer(
  op: Operation,
  text: string,
  word: RegExp,
): { code: number | undefined; person: Person; note: string; rest: string } {
  const before = takeCode(text);
  const said = before.rest.replace(word, "");
  const { code, rest } = before.code === undefined ? takeCode(said) : { code: before.code, rest: said };
  return { code, rest, ...whoAnswers(op, rest, "available CODE for PERSON 20 min") };
}

async function theirCallOut(op: Operation, person: Person, page: Page | undefined): Promise<CallOut | undefined> {
  const callOut = page && (await callOutOf(op, page));
  return callOut?.paged.some((recipient) => isPerson(recipient, person.id)) ? callOut : undefined;
}

/** The one that waits for their answer or, if none does, the one whose answer they may be changing. */
async function onlyCallOut(op: Operation, person: Person, word = "AVAILABLE"): Promise<CallOut | undefined> {
  const theirs = (await liveCallOuts(op)).filter(
    ({ paged, pageId }) =>
      paged.some((recipient) => isPerson(recipient, person.id)) && pageId === (op.actor.replyingTo ?? pageId),
  );
  const waiting = theirs.filter(
    ({ page, answers }) =>
      !page.closedAt && !answers.some(({ personId, stance }) => personId === person.id && stance !== "heard"),
  );
  const candidates = waiting.length > 0 ? waiting : theirs;
  if (candidates.length <= 1) return candidates[0];
  const choices = candidates.slice(-MOST_LISTED).map(({ page }) => describePage(page));
  throw new NotUnderstood(
    `Which call-out? Nothing is recorded yet. Send ${word} and its code:\n${choices.join("\n")}`,
  );
}
