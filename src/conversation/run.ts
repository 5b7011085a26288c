import { isDispatcher } from "../center/actors.ts";
import { TEXT_LIMIT } from "../kernel/operations/limits.ts";
import { log } from "../kernel/operations/log.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { Refusal } from "../kernel/operations/refusal.ts";
import { clean, shorten } from "../kernel/wording/plain.ts";
import { withNamedRole } from "../paging/duty-officers.ts";
import { noteReply } from "../paging/questions/open.ts";
import { soundsAlarm, soundsDistress, soundsHurt } from "./alarms.ts";
import { chosenBy, clarificationOf, settle, withdrawQuestions } from "./clarifying.ts";
import type { Command, CommandResult } from "./command.ts";
import type { FormValues } from "./form.ts";
import { formsOf } from "./form.ts";
import { matchCommand } from "./grammar.ts";
import type { Handling } from "./handling.ts";
import { passOn, raiseAnyway } from "./handling.ts";
import { nearlyNamed, obey } from "./reader.ts";
import { submitForm } from "./submit.ts";
import { NotUnderstood, Unsure } from "./unsure.ts";
import { lexiconFor } from "./vocabulary/names.ts";
import { ownWords } from "./vocabulary/own-words.ts";
import { termsOf, unknownPhrases } from "./vocabulary/terms.ts";

export type Request = { readonly text: string } | { readonly form: string; readonly values: FormValues };

const MOST_PHRASES = 5;
const PHRASE_LIMIT = 60;

/** Runs a command as the operation's actor, from whatever surface. A refusal changes nothing but the log. */
export async function runCommand(op: Operation, commands: readonly Command[], request: Request): Promise<Handling> {
  const typed = wordsOf(request);
  const acting = { ...op, actor: await withNamedRole(op) };
  const named = "form" in request ? formsOf(commands).find(({ name }) => name === request.form) : undefined;
  const command = (named ?? matchCommand(commands, typed, acting))?.command;
  const logged = named ? `${named.form.title}:${typed.slice(named.name.length)}` : typed;
  try {
    const result = await op.transaction.undoable(() =>
      "text" in request
        ? runText(acting, commands, typed)
        : submitForm(acting, commands, request.form, request.values),
    );
    await log(op, "command", logged);
    await withdrawQuestions(op);
    const reply =
      typeof result === "string" ? { ok: true, text: result } : { ok: true, text: result.table, table: true };
    const callsForHelp = !command || command.takesNote ? soundsHurt(typed) : soundsDistress(typed);
    const handling: Handling = { outcome: "acted", reply };
    return callsForHelp && !isDispatcher(op.actor) ? raiseAnyway(handling) : handling;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await log(op, "command.refused", shorten(logged, TEXT_LIMIT));
    const mayBeAFire =
      !isDispatcher(op.actor) && (command ?? nearlyNamed(op, commands, typed))?.standsAlone === true;
    const handling = await refused(acting, shorten(typed, TEXT_LIMIT), error, mayBeAFire);
    // What is typed into a field is no phrase for the vocabulary.
    return named ? { ...handling, unknownPhrases: [] } : handling;
  }
}

async function refused(op: Operation, text: string, error: Refusal, mayBeAFire: boolean): Promise<Handling> {
  const isUnread = error instanceof NotUnderstood;
  const clarification = isUnread ? await clarificationOf(op, text, error) : undefined;
  const refusal = clarification?.question ?? error.message;
  const unknown = isUnread
    ? unknownPhrases(termsOf(ownWords(text, op.actor.person), await lexiconFor(op, text)))
    : [];
  const unread = {
    clarification,
    unknownPhrases: unknown.slice(0, MOST_PHRASES).map((phrase) => shorten(phrase, PHRASE_LIMIT)),
  };

  // Someone at the desk, or a program, reads the reply there and then. A dispatcher need not be told what they were asked.
  const isAtHand =
    !op.actor.person ||
    (isDispatcher(op.actor) && (op.actor.via === "console" || (error instanceof Unsure && !soundsAlarm(text))));
  if (isAtHand || !(isUnread || soundsAlarm(text))) {
    // What a dispatcher mistypes at the console answers no page.
    if (!(isAtHand && op.actor.via === "console")) await noteReply(op, text);
    return { outcome: "asked", reply: { ok: false, text: refusal }, ...unread };
  }
  const passed = await passOn(op, text, {
    refusal,
    isAQuestion: clarification !== undefined,
    urgency: clarification?.isUrgent ? "alarm" : mayBeAFire ? "chased" : "routine",
  });
  if (!(error instanceof Unsure) || (passed.referral?.urgency === "alarm" && !clarification?.isUrgent))
    return { ...passed, ...unread };
  // Words that are all known hide nothing that dispatch must be called about.
  return {
    ...passed,
    ...unread,
    outcome: "asked",
    ...(unknown.length === 0 && !mayBeAFire && { referral: { urgency: "routine" } }),
  };
}

/** A form is kept as the words that would have done the same. */
export function wordsOf(request: Request): string {
  return clean(
    "text" in request
      ? request.text
      : `${request.form} ${Object.values(request.values).filter(Boolean).join("; ")}`,
  );
}

async function runText(op: Operation, commands: readonly Command[], text: string): Promise<CommandResult> {
  if (text.length > TEXT_LIMIT)
    throw new Refusal("invalid", `NOT SENT: that is over the limit of ${TEXT_LIMIT} characters.`);
  const chosen = await chosenBy(op, text);
  return chosen ? settle(op, commands, chosen.message, chosen.reading) : obey(op, commands, text);
}
