import { isDispatcher } from "../center/actors.ts";
import { phoneOf } from "../center/phones.ts";
import { TEXT_LIMIT } from "../kernel/operations/limits.ts";
import { log } from "../kernel/operations/log.ts";
import { type Operation, undoable } from "../kernel/operations/operation.ts";
import { Refusal } from "../kernel/operations/refusal.ts";
import { isLookalike } from "../kernel/wording/names.ts";
import { clean, oneLine, shorten } from "../kernel/wording/plain.ts";
import { remindOfOpenPage } from "../paging/answers/answers.ts";
import { withNamedRole } from "../paging/duty-officers.ts";
import { tellDispatch } from "../paging/notices.ts";
import { type Command, type CommandResult, type FormValues, NotUnderstood } from "./command.ts";
import { matchCommand } from "./grammar.ts";

export type Request = { readonly text: string } | { readonly form: string; readonly values: FormValues };

export interface Reply {
  readonly ok: boolean;
  readonly text: string;
  readonly table?: boolean;
}

/** Whether what is not understood goes on to the dispatchers. "last" also tells them that no more will. */
export type PassOn = "yes" | "last" | "no";

/** Runs a command as the operation's actor, from whatever surface. A refusal changes nothing but the log. */
export async function runCommand(
  op: Operation,
  commands: readonly Command[],
  request: Request,
  passOn: PassOn = "yes",
): Promise<Reply> {
  const typed = "text" in request ? clean(request.text) : describeForm(request.form, request.values);
  try {
    const acting = { ...op, actor: await withNamedRole(op) };
    const result = await undoable(op, () =>
      "text" in request
        ? runText(acting, commands, typed)
        : runForm(acting, commands, request.form, request.values),
    );
    await log(op, "command", typed);
    return typeof result === "string" ? { ok: true, text: result } : { ok: true, text: result.table, table: true };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    await log(op, "command.refused", shorten(typed, TEXT_LIMIT));
    const isAtTheDesk = op.actor.via === "console" && isDispatcher(op.actor);
    if (!(error instanceof NotUnderstood) || !op.actor.person || isAtTheDesk || passOn === "no")
      return { ok: false, text: error.message };
    await tellDispatch(op, {
      title: `From ${op.actor.name}: ${oneLine(typed)}`,
      priority: "announcement",
      template: "passed-on",
      variables: { name: op.actor.name, phone: phoneOf(op, op.actor.id), text: typed, last: passOn === "last" },
    });
    return { ok: false, text: `${error.message} Your message was passed to dispatch.` };
  }
}

async function runText(op: Operation, commands: readonly Command[], text: string): Promise<CommandResult> {
  if (text.length > TEXT_LIMIT)
    throw new Refusal("invalid", `NOT SENT: that is over the limit of ${TEXT_LIMIT} characters.`);
  const match = matchCommand(commands, text, op);
  if (!match) throw new NotUnderstood(`Toneout did not understand that. ${await whatToSend(op, commands, text)}`);
  requireRole(op, match.command);
  return match.command.run(op, match.words, match.text);
}

async function whatToSend(op: Operation, commands: readonly Command[], text: string): Promise<string> {
  const [word = ""] = text.split(/\s/, 1);
  const near = commands.find((command) => isLookalike(word, command.name) && command.may(op.actor, op.center));
  const otherwise = near
    ? `If you meant ${near.name.toUpperCase()}, send: ${near.usage}.`
    : "Send COMMANDS for what it does.";
  return (await remindOfOpenPage(op)) ?? otherwise;
}

function runForm(
  op: Operation,
  commands: readonly Command[],
  name: string,
  values: FormValues,
): Promise<CommandResult> {
  const command = commands.find((candidate) => candidate.name === name);
  if (!command?.form) throw new Refusal("not-found", `There is no ${name} form.`);
  requireRole(op, command);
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
function requireRole(op: Operation, command: Command): void {
  const { smsCommands } = op.center.config;
  if (op.actor.via === "sms" && smsCommands && !command.isAskedFor && !smsCommands.includes(command.name)) {
    throw new NotUnderstood(
      `This center does not take ${command.name.toUpperCase()} by text, so nothing was done.`,
    );
  }
  if (command.may(op.actor, op.center)) return;
  throw new NotUnderstood(`Your role may not use ${command.name.toUpperCase()}, so nothing was done.`);
}

function describeForm(name: string, values: FormValues): string {
  return clean(`${name} ${Object.values(values).filter(Boolean).join("; ")}`);
}
