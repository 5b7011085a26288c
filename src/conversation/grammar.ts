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
    .flatMap((command) => [command.name, ...(command.aliases ?? [])].map((name) => ({ command, name })))
    .flatMap(({ command, name }) => {
      const opening = patternFor(name).exec(typed)?.[0];
      return opening === undefined
        ? []
        : [{ command, words: typed.slice(opening.length).trim(), text: typed, isNamed: true }];
    })
    .sort((a, b) => a.words.length - b.words.length);
  if (named) return named;
  const [command, other] = context ? commands.filter(({ recognises }) => recognises?.(typed, context)) : [];
  return command && !other ? { command, words: typed, text: typed, isNamed: false } : undefined;
}

const patterns = new Map<string, RegExp>();

function patternFor(name: string): RegExp {
  const pattern =
    patterns.get(name) ??
    new RegExp(`^${name.replace("?", "\\?").replace(/[ -]/g, "[\\s-]*")}(?![\\p{L}'’])[\\s:,]*`, "iu");
  patterns.set(name, pattern);
  return pattern;
}

/** The commands that a text is another way to say. */
export function otherWordsFor(commands: readonly Command[], text: string, lexicon: Lexicon): Match[] {
  return rephrase(text, lexicon).flatMap((said) => matchCommand(commands, said) ?? []);
}
