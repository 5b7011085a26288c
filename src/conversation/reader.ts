import { isDispatcher } from "../center/actors.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { Refusal } from "../kernel/operations/refusal.ts";
import { isLookalike, nameKey } from "../kernel/wording/names.ts";
import { hasWords } from "../kernel/wording/plain.ts";
import { openQuestions } from "../paging/questions/open.ts";
import { soundsAlarm } from "./alarms.ts";
import { answer } from "./answers/answer.ts";
import type { Command, CommandResult } from "./command.ts";
import { takeCode } from "./command.ts";
import type { Match } from "./grammar.ts";
import { matchCommand, otherWordsFor } from "./grammar.ts";
import type { Part } from "./parts.ts";
import { partsOf } from "./parts.ts";
import { MayBeRemark, requireUnhedged, withoutThanks } from "./remarks.ts";
import { NOT_UNDERSTOOD, NotUnderstood, whether, which } from "./unsure.ts";
import { lexiconFor } from "./vocabulary/names.ts";
import { isUnknown, termsOf } from "./vocabulary/terms.ts";

/**
 * The one reader: it does what a text says if every word is accounted for, and otherwise throws. A text is a command
 * by name, another way to say one, a status, an answer, or a few of those. Which it is depends on its words alone.
 */
export async function obey(op: Operation, commands: readonly Command[], text: string): Promise<CommandResult> {
  const named = matchCommand(commands, text, op);
  const whole = async (match: Match | undefined): Promise<CommandResult> =>
    (match ? await run(op, match) : await answer(op, text)) ?? notUnderstood(op, commands, text);
  // A fire must not wait for its words to be looked up.
  if (op.actor.hasConfirmed || (named?.command.standsAlone && text.includes(";"))) return whole(named);
  const lexicon = await lexiconFor(op, text);
  const rephrased = otherWordsFor(commands, text, lexicon);
  if (rephrased.length > 1)
    throw which(rephrased.map(({ text }) => ({ label: text.toUpperCase(), commands: [text] })));
  const match = rephrased[0] ?? named;

  const asAnswer = async (): Promise<string | undefined> =>
    isDispatcher(op.actor) ? undefined : attempt(op, () => answer(op, text, { ifOpen: true }));

  // "Confirmed" and "all in" are answers first, from someone who has been asked.
  const isAlsoAnswer = rephrased[0] || (named?.command.isAlsoAnswer && !hasWords(takeCode(named.words).rest));
  const parts = rephrased[0] ? [] : partsOf(op, commands, text, lexicon);
  const done =
    (isAlsoAnswer && (await asAnswer())) ||
    (parts.length > 1 && (await attempt(op, () => runAll(op, commands, parts))));
  if (done) return done;
  if (!match || match.command.takesNote) return whole(match);

  // "Page received" and "avail 15" only begin like commands. But a slip in a command must not take an offer.
  return op.transaction
    .undoable(() => whole(match))
    .catch(async (error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      const isRisky =
        match.command.may(op.actor, op.center) &&
        (await openQuestions(op)).some(({ question }) => question.forfeits);
      return (!isRisky && (await asAnswer())) || Promise.reject(error);
    });
}

async function runAll(
  op: Operation,
  commands: readonly Command[],
  parts: readonly Part[],
): Promise<string | undefined> {
  // In "accept, E-161 available" the engine is part of the answer.
  if (
    parts.some(({ kind }) => kind === "status") &&
    (await openQuestions(op)).some(({ question }) => question.commits)
  )
    return undefined;
  const replies: string[] = [];
  for (const { text } of parts) {
    const match = matchCommand(commands, text, op);
    const result = match ? await run(op, match) : await answer(op, text);
    if (typeof result !== "string") throw new NotUnderstood("");
    replies.push(result);
  }
  return together(replies);
}

/** What an earlier reply says is still open, a later one may have answered. */
export function together(replies: readonly string[]): string {
  const settled = replies.slice(0, -1).map((reply) => reply.replace(/\n(?:Still open|Left|Page \d+ is NOT).*/, ""));
  return [...settled, replies.at(-1)].join("\n");
}

/** Gives nothing, and leaves nothing behind, if the reading does not hold. */
function attempt<T>(op: Operation, work: () => Promise<T>): Promise<T | undefined> {
  return op.transaction.undoable(work).catch((error: unknown) => {
    if (error instanceof Refusal) return undefined;
    throw error;
  });
}

async function run(op: Operation, typed: Match): Promise<CommandResult> {
  const match = withoutThanks(op, typed);
  const { command, words, text } = match;
  requireRole(op, command);
  const { changes } = op.transaction;
  const result = await command.run(op, words, text).catch((error: unknown) => {
    throw error instanceof MayBeRemark ? whether(error.message, text) : error;
  });
  // Only running it shows whether it changes anything: "fdo?" does not, and "fdo north fmo?" does.
  if (op.transaction.changes > changes) requireUnhedged(op, match);
  return result;
}

function notUnderstood(op: Operation, commands: readonly Command[], text: string): never {
  const near = nearlyNamed(op, commands, text);
  if (near)
    throw whether(`send that as ${near.name.toUpperCase()}`, text.replace(/^\S+/, near.name), { isRespelt: true });
  // Nobody who calls for help wants to hear of the manual.
  throw new NotUnderstood(soundsAlarm(text) && !isDispatcher(op.actor) ? "" : NOT_UNDERSTOOD);
}

export function nearlyNamed(op: Operation, commands: readonly Command[], text: string): Command | undefined {
  const [word = ""] = text.split(/\s/, 1);
  const isKnown = !termsOf(word).some(isUnknown);
  return isKnown
    ? undefined
    : commands.find(
        (command) =>
          (word.length > 3 || command.standsAlone) &&
          isLookalike(word, command.name) &&
          (word.length > 4 || command.standsAlone || nameKey(word)[0] === command.name[0]) &&
          command.may(op.actor, op.center),
      );
}

// "Smoke on the ridge" from someone who may not page is still something that dispatch must see.
export function requireRole(op: Operation, command: Command): void {
  const { smsCommands } = op.center.config;
  const name = command.name.toUpperCase();
  if (op.actor.via === "sms" && smsCommands && !command.isAskedFor && !smsCommands.includes(command.name))
    throw new NotUnderstood(`This center does not take ${name} by text, so nothing was done.`);
  if (!command.may(op.actor, op.center))
    throw new NotUnderstood(`Your role may not use ${name}, so nothing was done.`);
}
