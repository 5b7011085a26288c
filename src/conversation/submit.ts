import type { Actor } from "../kernel/operations/actor.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { Refusal } from "../kernel/operations/refusal.ts";
import { isSameName } from "../kernel/wording/names.ts";
import { clean, listed, shorten } from "../kernel/wording/plain.ts";
import type { Command, CommandResult } from "./command.ts";
import type { Field, Form, FormValues } from "./form.ts";
import { formsOf } from "./form.ts";
import { requireRole } from "./reader.ts";
import { MayBeRemark } from "./remarks.ts";

declare module "../kernel/operations/actor.ts" {
  interface Actor {
    /** They have filled in a form, and so have marked what each of their words is. */
    readonly hasUsedForm?: boolean;
  }
}

/** Runs a command from one of its forms. */
export async function submitForm(
  acting: Operation,
  commands: readonly Command[],
  name: string,
  given: FormValues,
): Promise<CommandResult> {
  const op = { ...acting, actor: { ...acting.actor, hasUsedForm: true } };
  const { command, form } = formsOf(commands).find((each) => each.name === name) ?? {};
  if (!command || !form) throw new Refusal("not-found", `There is no ${name} form.`);
  requireRole(op, command);
  if (form.may?.(op.actor, op.center) === false)
    throw new Refusal("forbidden", "Your role may not do that, so nothing was done.");
  const values = await valuesOf(op, form, given);
  if ("submit" in form) return form.submit(op, values);

  const words = (form.words?.(values) ?? Object.values(values)).filter(Boolean).join(" ");
  const run = (actor: Actor): Promise<CommandResult> =>
    command.run({ ...op, actor }, words, `${command.name} ${words}`);
  // Nobody opens a form to make a remark. Any other question, such as of an engine that is busy, is still asked.
  return op.transaction
    .undoable(() => run(op.actor))
    .catch((error: unknown) =>
      error instanceof MayBeRemark ? run({ ...op.actor, hasConfirmed: true }) : Promise.reject(error),
    );
}

async function valuesOf(op: Operation, { fields }: Form, given: FormValues): Promise<FormValues> {
  const stray = Object.keys(given).find((key) => given[key] && !fields.some((field) => field.name === key));
  if (stray) throw new Refusal("invalid", `NOT SENT: give either "${stray}" or the other options, and not both.`);

  const values: Record<string, string> = {};
  for (const field of fields) {
    const { name, label, limit, when } = field;
    const typed = clean(given[name] ?? "");
    if (typed.length > limit)
      throw new Refusal("invalid", `NOT SENT: ${label} is over the limit of ${limit} characters.`);
    if (typed && field.shape && !new RegExp(`^(?:${field.shape})$`).test(typed))
      throw new Refusal("invalid", `NOT SENT: "${shorten(typed, 40)}" will not do for "${label}". ${field.hint}.`);
    const counts = !when || when.slice(1).includes(values[when[0]] ?? "");
    if (typed && !counts)
      throw new Refusal("invalid", `NOT SENT: ${label} goes only with ${listed(when.slice(1), "or")}.`);
    values[name] = counts ? await chosenIn(op, field, typed, values) : "";
  }
  return values;
}

/** In chat, an option may be typed by its label. What is no option at all is left for the command to judge. */
async function chosenIn(op: Operation, field: Field, typed: string, values: FormValues): Promise<string> {
  const options = (await field.options?.(op, values)) ?? [];
  const option =
    options.find(({ value }) => value === typed) ?? options.find(({ label }) => isSameName(label, typed));
  const chosen =
    option?.value ??
    (typed || (field.isRequired && options.length === 1 && !field.isList ? options[0]?.value : ""));
  if (!chosen && field.isRequired) throw new Refusal("invalid", `NOT SENT: "${field.label}" is empty.`);
  return chosen ?? "";
}
