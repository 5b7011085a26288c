import type { Command, CommandContext } from "./command.ts";
import type { Lexicon } from "./vocabulary/lexicon.ts";
import { rephrase } from "./vocabulary/phrasings.ts";

export interface Match {
  readonly command: Command;
  readonly words: string;
  readonly text: string;
  /** It begins with the command's name, and was not merely recognised. */
  readonly isNamed: boolean;
}

/** Finds the command that a text is. The longest name wins; letter case and spacing do not matter. */
export function matchCommand(
  commands: readonly Command[],
  text: string,
  context?: CommandContext,
): Match | undefined {
  const typed = text.replace(/^\/?(?:toneout\s+)?/i, "");
  const [named] = commands
    .flatMap((command) =>
      openingsOf(command)
        .filter((opening) => opening.test(typed))
        .map((opening) => ({ command, words: typed.replace(opening, "").trim(), text: typed, isNamed: true })),
    )
    .sort((a, b) => a.words.length - b.words.length);
  if (named) return named;
  const [command, other] = context ? commands.filter(({ recognises }) => recognises?.(typed, context)) : [];
  return command && !other ? { command, words: typed, text: typed, isNamed: false } : undefined;
}

const openings = new WeakMap<Command, RegExp[]>();

function openingsOf(command: Command): RegExp[] {
  const known = openings.get(command) ?? [command.name, ...(command.aliases ?? [])].map(patternFor);
  openings.set(command, known);
  return known;
}

function patternFor(name: string): RegExp {
  return new RegExp(`^${name.replace("?", "\\?").replace(/[ -]/g, "[\\s-]*")}(?![\\p{L}'’])[\\s:,]*`, "iu");
}

/** The commands that a text is another way to say. */
export function otherWordsFor(commands: readonly Command[], text: string, lexicon: Lexicon): Match[] {
  return rephrase(text, lexicon).flatMap((said) => matchCommand(commands, said) ?? []);
}
