import {
  type APIApplicationCommandBasicOption,
  ApplicationCommandOptionType,
  type RESTPostAPIChatInputApplicationCommandsJSONBody,
} from "discord.js";
import type { Command } from "../../src/commands/command.ts";
import { shorten } from "../../src/text/plain.ts";

/** The one option of a command that has no form: what would follow its name in a text. */
export const WORDS_OPTION = "text";

const DESCRIPTION_LIMIT = 100;

/** Each of Toneout's commands as one of Discord's own. */
export function nativeCommands(commands: readonly Command[]): RESTPostAPIChatInputApplicationCommandsJSONBody[] {
  return commands.map((command) => ({
    name: command.name,
    description: shorten(command.summary, DESCRIPTION_LIMIT),
    options: optionsOf(command),
  }));
}

function optionsOf({ form, usage }: Command): APIApplicationCommandBasicOption[] {
  const type = ApplicationCommandOptionType.String;
  if (!form) return [{ type, name: WORDS_OPTION, description: shorten(usage, DESCRIPTION_LIMIT) }];
  return form.fields.map(({ name, label, hint, limit, suggest }) => ({
    type,
    name,
    description: shorten(`${label}. ${hint}`, DESCRIPTION_LIMIT),
    max_length: limit,
    ...(suggest && { autocomplete: true }),
  }));
}
