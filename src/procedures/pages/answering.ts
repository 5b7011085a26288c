import { anyone, isDispatcher } from "../../center/actors.ts";
import type { Person } from "../../center/people.ts";
import { type Command, NotUnderstood } from "../../conversation/command.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { suggestion, takeName } from "../../kernel/wording/names.ts";
import { openPagesOf, recentPagesOf, recordAnswer, wasPaged } from "../../paging/answers/answers.ts";
import { answerGiven, type GivenAnswer, pageAnswering, type Withdrawal, withdrawing } from "../../paging/events.ts";
import { describePage, pageByCode } from "../../paging/pages.ts";
import type { Page } from "../../paging/tables.ts";
import { mentionsRefusal } from "./notes.ts";
import { type AnswerReading, readAnswer } from "./reading.ts";

const MOST_LISTED = 5;

export const ackCommand: Command = {
  name: "ack",
  takesNote: true,
  isAskedFor: true,
  usage: "ack [CODE] [note]",
  summary: "Acknowledge a page. A dispatcher can add: for PERSON",
  may: anyone,
  recognises: (text) => readAnswer(text) !== undefined,
  run: (op, _words, text) => answer(op, text),
};

export const unableCommand: Command = {
  name: "unable",
  takesNote: true,
  isAskedFor: true,
  usage: "unable [CODE] [note]",
  summary: "Say that you cannot respond, so that dispatch finds someone else",
  may: anyone,
  run: (op, _words, text) => answer(op, text),
};

async function answer(op: Operation, text: string): Promise<string> {
  const read = readAnswer(text);
  if (!read) throw new NotUnderstood("Toneout did not understand that answer.");
  const { person, note } = whoAnswers(op, read.note, "ack CODE for PERSON heard by radio");
  // A dispatcher who says ACK for someone has heard them, and is doubted only on a plain contradiction.
  const isVouched = person.id !== op.actor.id && /^ack[^?]*$/i.test(text) && !mentionsRefusal(note);
  const reading: AnswerReading = isVouched ? { ...read, verdict: "ack" } : read;
  const open = amongOpen(await openPagesOf(op, person.id), text);
  if (reading.verdict === "unable" && reading.code === undefined && open.length === 0) {
    const withdrawal: Withdrawal = { person, note, acknowledged: await recentPagesOf(op, person.id, "ack") };
    await withdrawing.run(op, withdrawal);
    if (withdrawal.reply) return withdrawal.reply;
  }
  const meant = reading.code === undefined ? open : [await theirPage(op, person, reading.code)];
  await pageAnswering.run(op, {
    pages: meant.filter((page) => page !== undefined),
    verdict: reading.verdict,
    note,
  });
  const page = await whichPage(op, person, { ...reading, note }, open);
  const given: GivenAnswer = { page, person, verdict: reading.verdict, note };
  await answerGiven.run(op, given);
  if (given.reply) return given.reply;

  if (reading.verdict === "unclear") {
    throw new NotUnderstood(
      `Nothing was recorded for ${describePage(page)}. Send ACK ${page.code} or UNABLE ${page.code}.`,
    );
  }
  await recordAnswer(op, page, person, reading.verdict, note);

  const forWhom = person.id === op.actor.id ? "" : ` for ${person.name}`;
  const others = open.filter(({ id }) => id !== page.id);
  return [
    reading.verdict === "ack"
      ? `Acknowledged ${describePage(page)}${forWhom}.`
      : `Recorded as UNABLE${forWhom}: ${describePage(page)}. Dispatch is told to find someone else.`,
    ...(page.closedAt ? ["That page is no longer active."] : []),
    ...(others.length > 0 ? [`Still open: ${others.slice(-MOST_LISTED).map(describePage).join("; ")}`] : []),
  ].join("\n");
}

/** An announcement asks for no ACK, so that very word is for the other pages. "OK" could be for any. */
function amongOpen(open: Page[], text: string): Page[] {
  const asking = open.filter(({ priority }) => priority !== "announcement");
  return asking.length > 0 && /^(?:ack|unable)/i.test(text) ? asking : open;
}

/** The person acting or, after `for`, the one on whose behalf a dispatcher answers. */
export function whoAnswers(op: Operation, note: string, example: string): { person: Person; note: string } {
  const { actor, center } = op;
  const name = /^for\s+(.*)/is.exec(note)?.[1];
  const named = name === undefined ? undefined : takeName(name, (typed) => center.findPerson(typed));
  if (named && named.found.id !== actor.id && !isDispatcher(actor)) {
    throw new Refusal("forbidden", "Only a dispatcher can answer for someone else. Nothing was recorded.");
  }
  if (named) return { person: named.found, note: named.rest };
  if (name !== undefined && isDispatcher(actor)) {
    const ids = center.config.people.map(({ id }) => id);
    throw new Refusal("not-found", `Nothing was recorded: nobody is called "${name}".${suggestion(name, ids)}`);
  }
  if (!actor.person) throw new Refusal("invalid", `Say who answered: ${example}`);
  return { person: actor.person, note };
}

async function whichPage(
  op: Operation,
  person: Person,
  reading: AnswerReading,
  open: readonly Page[],
): Promise<Page> {
  const { code, note, verdict } = reading;
  const own = person.id === op.actor.id;
  // An answer that is not recorded may still say something that dispatch needs.
  const refuse = (message: string): Refusal =>
    own && (note || verdict !== "ack") ? new NotUnderstood(message) : new Refusal("not-found", message);
  const choices = open.slice(-MOST_LISTED).map(describePage).join("\n");
  const word = verdict === "unable" ? "UNABLE" : "ACK";

  if (code !== undefined) {
    const page = await theirPage(op, person, code);
    if (page) return page;
    // The same words whether or not the page exists, so that nobody learns of pages that are not theirs.
    const notTheirs = `Nothing was recorded: no page ${code} was sent to ${own ? "you" : person.name}.`;
    throw refuse(open.length > 0 ? `${notTheirs} Open:\n${choices}` : notTheirs);
  }

  const [only] = open;
  if (!only) {
    const acknowledged = verdict === "unable" ? (await recentPagesOf(op, person.id, "ack")).at(-1) : undefined;
    throw refuse(
      acknowledged
        ? `Nothing changed: ${describePage(acknowledged)} is still acknowledged. To take that back, send UNABLE ${acknowledged.code}.`
        : `Nothing was recorded: no page is waiting for an answer. For an older one, send ${word} and its code.`,
    );
  }
  if (open.length === 1 && !(await namesAnotherPage(op, person, note, only))) return only;
  throw refuse(`Which page? Nothing is recorded yet. Send ${word} and its code:\n${choices}`);
}

async function theirPage(op: Operation, person: Person, code: number): Promise<Page | undefined> {
  const page = await pageByCode(op, code);
  return page && (await wasPaged(op, page, person.id)) ? page : undefined;
}

async function namesAnotherPage(op: Operation, person: Person, note: string, open: Page): Promise<boolean> {
  for (const digits of note.match(/\b\d{4,9}\b/g)?.slice(0, MOST_LISTED) ?? []) {
    if (Number(digits) !== open.code && (await theirPage(op, person, Number(digits)))) return true;
  }
  return false;
}
