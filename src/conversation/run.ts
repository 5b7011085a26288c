import { isDispatcher } from "../center/actors.ts";
import { TEXT_LIMIT } from "../kernel/operations/limits.ts";
import { log } from "../kernel/operations/log.ts";
import { type Operation, undoable } from "../kernel/operations/operation.ts";
import { Refusal } from "../kernel/operations/refusal.ts";
import { isLookalike } from "../kernel/wording/names.ts";
import { clean, shorten } from "../kernel/wording/plain.ts";
import { remindOfOpenPage } from "../paging/answers/answers.ts";
import { withNamedRole } from "../paging/duty-officers.ts";
import { soundsAlarm, soundsDistress, soundsHurt } from "./alarms.ts";
import { type Command, type CommandResult, type FormValues, NotUnderstood } from "./command.ts";
import type { Match } from "./grammar.ts";
import { matchCommand } from "./grammar.ts";
import type { Handling } from "./handling.ts";
import { passOn, raiseAnyway } from "./handling.ts";

export type Request = { readonly text: string } | { readonly form: string; readonly values: FormValues };

/** Runs a command as the operation's actor, from whatever surface. A refusal changes nothing but the log. */
export async function runCommand(op: Operation, commands: readonly Command[], request: Request): Promise<Handling> {
  const typed = wordsOf(request);
  const acting = { ...op, actor: await withNamedRole(op) };
  const match = matchCommand(commands, typed, acting);
  const command = match?.command;
  // Someone at the desk, or a program, reads the reply there and then.
  const isAway = op.actor.person && !(op.actor.via === "console" && isDispatcher(op.actor));
  try {
    const result = await undoable(op, () =>
      "text" in request
        ? runText(acting, commands, typed, match)
        : runForm(acting, commands, request.form, request.values),
    );
    await log(op, "command", typed);
    const reply =
      typeof result === "string" ? { ok: true, text: result } : { ok: true, text: result.table, table: true };
    const callsForHelp = command?.takesNote ? soundsHurt(typed) : soundsDistress(typed);
    const handling: Handling = { outcome: "acted", reply };
    return callsForHelp && !isDispatcher(op.actor) ? raiseAnyway(handling) : handling;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await log(op, "command.refused", shorten(typed, TEXT_LIMIT));
    const mayBeAFire = !isDispatcher(op.actor) && (command ?? nearlyNamed(op, commands, typed))?.standsAlone;
    if (isAway && (error instanceof NotUnderstood || soundsAlarm(typed)))
      return passOn(op, typed, { refusal: error.message, urgency: mayBeAFire ? "chased" : "routine" });
    return { outcome: "asked", reply: { ok: false, text: error.message } };
  }
}

/** A form is kept as the words that would have done the same. */
export function wordsOf(request: Request): string {
  return clean(
    "text" in request
      ? request.text
      : `${request.form} ${Object.values(request.values).filter(Boolean).join("; ")}`,
  );
}

async function runText(
  op: Operation,
  commands: readonly Command[],
  text: string,
  match: Match | undefined,
): Promise<CommandResult> {
  if (text.length > TEXT_LIMIT)
    throw new Refusal("invalid", `NOT SENT: that is over the limit of ${TEXT_LIMIT} characters.`);
  if (!match) throw new NotUnderstood(await whatToSend(op, commands, text));
  await requireRole(op, match.command);
  return match.command.run(op, match.words, match.text);
}

async function whatToSend(op: Operation, commands: readonly Command[], text: string): Promise<string> {
  const reminder = await remindOfOpenPage(op);
  // Nobody who calls for help wants to hear of the manual.
  if (soundsAlarm(text) && !isDispatcher(op.actor)) return reminder ?? "";
  const near = nearlyNamed(op, commands, text);
  const otherwise = near
    ? `If you meant ${near.name.toUpperCase()}, send: ${near.usage}.`
    : "Send COMMANDS for what it does.";
  return `Toneout did not understand that. ${reminder ?? otherwise}`;
}

function nearlyNamed(op: Operation, commands: readonly Command[], text: string): Command | undefined {
  const [word = ""] = text.split(/\s/, 1);
  return commands.find((command) => isLookalike(word, command.name) && command.may(op.actor, op.center));
}

async function runForm(
  op: Operation,
  commands: readonly Command[],
  name: string,
  values: FormValues,
): Promise<CommandResult> {
  const command = commands.find((candidate) => candidate.name === name);
  if (!command?.form) throw new Refusal("not-found", `There is no ${name} form.`);
  await requireRole(op, command);
  const { fields } = command.form;
  const stray = Object.keys(values).find((key) => values[key] && !fields.some((field) => field.name === key));
  if (stray) throw new Refusal("invalid", `NOT SENT: give either "${stray}" or the other options, and not both.`);
  const entries = fields.map(({ name, label, limit }) => {
    const value = clean(values[name] ?? "");
    if (value.length > limit)
      throw new Refusal("invalid", `NOT SENT: ${label} is over the limit of ${limit} characters.`);
    return [name, value];
  });
  return command.form.submit(op, Object.fromEntries(entries));
}

// "Smoke on the ridge" from someone who may not page is still something that dispatch must see.
async function requireRole(op: Operation, command: Command): Promise<void> {
  const { smsCommands } = op.center.config;
  if (op.actor.via === "sms" && smsCommands && !command.isAskedFor && !smsCommands.includes(command.name)) {
    throw new NotUnderstood(
      `This center does not take ${command.name.toUpperCase()} by text, so nothing was done.`,
    );
  }
  if (command.may(op.actor, op.center)) return;
  // "Done" or "Page received" may have been meant as an answer.
  const reminder = await remindOfOpenPage(op);
  throw new NotUnderstood(
    `Your role may not use ${command.name.toUpperCase()}, so nothing was done.${reminder ? ` ${reminder}` : ""}`,
  );
}
