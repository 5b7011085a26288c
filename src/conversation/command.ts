import type { Center } from "../center/center.ts";
import type { Actor } from "../kernel/operations/actor.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import type { Form } from "./form.ts";

/** What a command says back. A table is shown in fixed-width type where the medium has it. */
export type CommandResult = string | { readonly table: string };

/** From whom a text came, and at which center. */
export type CommandContext = Pick<Operation, "actor" | "center">;

export interface Command {
  /** Lower case. It is also the name of the command in Discord. */
  readonly name: string;
  /** Other ways to begin it. A space in one also matches a hyphen, or nothing. */
  readonly aliases?: readonly string[];
  readonly usage: string;
  /** At most 100 characters, which is all that Discord shows. */
  readonly summary: string;
  /** Its uses, as fields to fill in. Slack, Discord and the console all draw theirs from these. */
  readonly forms?: readonly Form[];
  /** Toneout's own texts ask for it, so it is taken by text whatever `smsCommands` allows. */
  readonly isAskedFor?: boolean;
  /**
   * It pages people with something new, whatever went before. So it is never taken for a machine's words, it
   * runs even if later texts have overtaken it, and dispatch is chased if it cannot run.
   */
  readonly standsAlone?: boolean;
  /**
   * It is an answer or a status, which may share a text with others. Its note may reach few people, or none, so
   * word of an injury in it has dispatch called.
   */
  readonly takesNote?: boolean;
  /** It hands its words on whole, or they are data, so an "if" or a question mark among them is not about the command. */
  readonly hasFreeText?: boolean;
  /** Its name, alone or with a code, is also a way to say yes, and is that from someone who has been asked. */
  readonly isAlsoAnswer?: boolean;
  may(actor: Actor, center: Center): boolean;
  /** Narrows whose list of commands shows it, where `may` lets everyone try because only `run` can tell. */
  listedFor?(actor: Actor): boolean;
  /** Claims a text that begins with no command's name, such as `654 on scene`. No two commands claim one text. */
  recognises?(text: string, context: CommandContext): boolean;
  /** `words` is what followed the name in `text`. Throw a Refusal to change nothing and say why. */
  run(op: Operation, words: string, text: string): Promise<CommandResult>;
}

/** Splits `1042 the rest` into its reply code, if it starts with one, and the rest. */
export function takeCode(words: string): { code: number | undefined; rest: string } {
  const [whole = "", digits] = /^(?:page\s*)?(?:# ?)?(\d{4,12})(?!\d|[.:/-]\d)[\s,;:.!-]*/i.exec(words) ?? [];
  return { code: digits === undefined ? undefined : Number(digits), rest: words.slice(whole.length) };
}
