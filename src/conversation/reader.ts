import { isDispatcher } from "../center/actors.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { undoable } from "../kernel/operations/operation.ts";
import { Refusal } from "../kernel/operations/refusal.ts";
import { isLookalike } from "../kernel/wording/names.ts";
import { openQuestions } from "../paging/questions/open.ts";
import { soundsAlarm } from "./alarms.ts";
import { answer } from "./answers/answer.ts";
import type { Command, CommandResult } from "./command.ts";
import type { Match } from "./grammar.ts";
import { matchCommand } from "./grammar.ts";
import { MayBeRemark } from "./remarks.ts";
import { NOT_UNDERSTOOD, NotUnderstood, whether, which } from "./unsure.ts";
import type { Lexicon } from "./vocabulary/lexicon.ts";
import { lexiconFor } from "./vocabulary/names.ts";
import { rephrase } from "./vocabulary/phrasings.ts";
import { isUnknown, means, termsOf } from "./vocabulary/terms.ts";

/** Two or three things fit a text. A longer one is a story, and is read whole. */
const MOST_TERMS_IN_PARTS = 40;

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

  // "Confirmed", "avail 15" and "all in" are answers first, from someone who has been asked.
  const isAnswerFirst =
    match &&
    (rephrased[0] || !match.command.takesNote) &&
    !isDispatcher(op.actor) &&
    !termsOf(text.slice(0, 80)).some(isUnknown);
  const answered = isAnswerFirst && (await attempt(op, () => answer(op, text, { ifOpen: true })));
  if (answered) return answered;

  const parts = rephrased[0] ? [] : await partsOf(op, commands, text, lexicon);
  const together = parts.length > 1 && (await attempt(op, () => runAll(op, parts)));
  return together || whole(match);
}

function otherWordsFor(commands: readonly Command[], text: string, lexicon: Lexicon): Match[] {
  return rephrase(text, lexicon).flatMap((said) => matchCommand(commands, said) ?? []);
}

interface Part {
  readonly match: Match | undefined;
  readonly text: string;
  readonly isRephrased: boolean;
}

/** The things that a text says one after another, if it knows every word of them. */
async function partsOf(
  op: Operation,
  commands: readonly Command[],
  text: string,
  lexicon: Lexicon,
): Promise<Part[]> {
  const terms = text.length > MOST_TERMS_IN_PARTS * 10 ? [] : termsOf(text, lexicon);
  const isCodedAnswer = (at: number): boolean =>
    means(terms[at], "ack", "unable", "accept", "available", "yes", "no") && means(terms[at + 1], "code");
  const starts = terms.flatMap((term, at) => {
    const isInList =
      means(term, "resource") && means(terms[at - (terms[at - 1]?.key === "and" ? 2 : 1)], "resource", "to");
    const opens = term.gap || means(term, "resource") || (isCodedAnswer(at) && means(terms[at - 1], "code"));
    return at === 0 || (opens && !isInList) ? [at] : [];
  });
  if (starts.length < 2 || terms.length > MOST_TERMS_IN_PARTS) return [];

  const parts: Part[] = [];
  for (const [index, at] of starts.entries()) {
    const clause = text.slice(terms[at]?.start, terms[starts[index + 1] ?? -1]?.start);
    const [rephrased, rival] = otherWordsFor(commands, clause, lexicon);
    const match = matchCommand(commands, clause, op);
    const spoken = match?.command.takesNote ? match : undefined;
    if (rival || (index === 0 && match && !spoken && !rephrased)) return [];
    const before = parts.at(-1);
    const isStatus = (some: Match | undefined): boolean => some?.command.recognises !== undefined;
    const goesOn =
      before &&
      !before.isRephrased &&
      (isStatus(before.match)
        ? !means(terms[at], "ack") && !isCodedAnswer(at)
        : !isStatus(spoken) && !(isCodedAnswer(at) && /\d{4}/.test(before.text)));
    if (rephrased || !goesOn)
      parts.push({ match: rephrased ?? spoken, text: clause, isRephrased: rephrased !== undefined });
    else parts.splice(-1, 1, { ...before, text: before.text + clause });
  }
  if (parts.length < 2) return [];
  if (parts.some((part) => !part.isRephrased && termsOf(part.text, lexicon).some(isUnknown))) return [];
  // In "accept, E-161 available" the engine is part of the answer.
  const mixesStatus = parts.some(({ match }) => match?.command.recognises);
  if (mixesStatus && (await openQuestions(op)).some(({ question }) => question.commits)) return [];
  return parts.map((part) => (part.isRephrased ? part : { ...part, match: matchCommand(commands, part.text, op) }));
}

async function runAll(op: Operation, parts: readonly Part[]): Promise<string> {
  const replies: string[] = [];
  for (const { match, text } of parts) {
    const result = match ? await run(op, match) : await answer(op, text);
    if (typeof result !== "string") throw new NotUnderstood("");
    replies.push(result);
  }
  // What an earlier part says is still open, a later one may have answered.
  return replies
    .map((reply, at) =>
      at < replies.length - 1 ? reply.replace(/\n(?:Still open|Left|Page \d+ is NOT).*/, "") : reply,
    )
    .join("\n");
}

/** Gives nothing, and leaves nothing behind, if the reading does not hold. */
function attempt<T>(op: Operation, work: () => Promise<T>): Promise<T | undefined> {
  return undoable(op, work).catch((error: unknown) => {
    if (error instanceof Refusal) return undefined;
    throw error;
  });
}

async function run(op: Operation, { command, words, text }: Match): Promise<CommandResult> {
  requireRole(op, command);
  return command.run(op, words, text).catch((error: unknown) => {
    throw error instanceof MayBeRemark
      ? whether(`send that as the command ${command.name.toUpperCase()}`, text)
      : error;
  });
}

function notUnderstood(op: Operation, commands: readonly Command[], text: string): never {
  const near = nearlyNamed(op, commands, text);
  if (near) throw whether(`send that as ${near.name.toUpperCase()}`, text.replace(/^\S+/, near.name), true);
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
