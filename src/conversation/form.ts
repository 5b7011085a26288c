import type { Center } from "../center/center.ts";
import type { Actor } from "../kernel/operations/actor.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import type { Choice } from "../paging/channel.ts";
import type { Command, CommandContext, CommandResult } from "./command.ts";

/** One use of a command, as named fields: a dialog in the console, a modal in Slack, options in Discord. */
export type Form = Layout & (Worded | Direct);

interface Layout {
  /** The command's own name, unless said. It is the form of that name which Discord offers. */
  readonly name?: string;
  /** At most 24 characters, which is all that Slack shows. */
  readonly title: string;
  readonly fields: readonly Field[];
  /** The command's name alone opens it in Slack, since that would do nothing else of use. */
  readonly opensAlone?: boolean;
  /** What else the command takes, for Discord, where its usage does not say. Empty if the form is all of it. */
  readonly otherUses?: string;
  /** Where fewer may use it than may use the command. */
  may?(actor: Actor, center: Center): boolean;
}

export interface Worded {
  /** What would follow the command's name, with the empty parts left out. Without this, it is the values in order. */
  words?(values: FormValues): readonly (string | false | undefined)[];
}

/** For a form whose values could be misread, were they put into words. */
interface Direct {
  submit(op: Operation, values: FormValues): Promise<CommandResult>;
}

export type FormValues = Readonly<Record<string, string | undefined>>;

export interface Field {
  /** Lower case, as Discord requires. */
  readonly name: string;
  readonly label: string;
  readonly hint?: string;
  readonly limit: number;
  /** Left empty, it takes its option if it has only one. */
  readonly isRequired?: boolean;
  /** It takes several of its options, between commas. */
  readonly isList?: boolean;
  /** It counts only while an earlier field has one of these values. */
  readonly when?: readonly [field: string, ...values: string[]];
  /** All that it may be, given what has been filled in so far. */
  options?(op: Operation, values: FormValues): Promise<readonly FieldOption[]> | readonly FieldOption[];
  /** Completions for what has been typed so far, where it may be anything. */
  suggest?(center: Center, typed: string): string[];
}

export interface FieldOption {
  readonly value: string;
  readonly label: string;
  readonly hint?: string | undefined;
  /** It is chosen to begin with. */
  readonly isUsual?: boolean;
}

/** A form as it is to be drawn for one person at one moment. */
export interface BlankForm {
  readonly name: string;
  readonly title: string;
  readonly summary: string;
  readonly fields: readonly BlankField[];
}

export interface BlankField extends Omit<Field, "options" | "suggest"> {
  readonly options?: readonly FieldOption[] | undefined;
  readonly suggestions?: readonly string[] | undefined;
}

/** A button, wherever it is shown: it runs a command, or opens a form with some of it filled in. */
export type Control = Choice | { readonly label: string; readonly form: string; readonly values?: FormValues };

export interface NamedForm {
  readonly name: string;
  readonly command: Command;
  readonly form: Form;
}

export function formsOf(commands: readonly Command[]): NamedForm[] {
  return commands.flatMap((command) =>
    (command.forms ?? []).map((form) => ({ name: form.name ?? command.name, command, form })),
  );
}

export function formsFor(commands: readonly Command[], { actor, center }: CommandContext): NamedForm[] {
  return formsOf(commands).filter(
    ({ command, form }) => command.may(actor, center) && (form.may?.(actor, center) ?? true),
  );
}

export async function blankOf(op: Operation, named: NamedForm, values: FormValues = {}): Promise<BlankForm> {
  const blank = withoutOptions(op.center, named);
  const fields: BlankField[] = [];
  for (const [index, field] of blank.fields.entries())
    fields.push({ ...field, options: await named.form.fields[index]?.options?.(op, values) });
  return { ...blank, fields };
}

/** It needs no database, and every field of it can still be typed. */
export function withoutOptions(center: Center, { name, command, form }: NamedForm): BlankForm {
  const fields = form.fields.map(({ options: _, suggest, ...field }) => ({
    ...field,
    suggestions: suggest?.(center, ""),
  }));
  return { name, title: form.title, summary: name === command.name ? command.summary : "", fields };
}
