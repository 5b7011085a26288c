import {
  type APIApplicationCommandBasicOption,
  ApplicationCommandOptionType,
  type RESTPostAPIChatInputApplicationCommandsJSONBody,
} from "discord.js";
import type { Command } from "../../src/conversation/command.ts";
import { shorten } from "../../src/kernel/wording/plain.ts";

/** What would follow a command's name in a text. It is the one option of a command that has no form. */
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
  const words = form ? form.otherUses : usage;
  const fields = (form?.fields ?? []).map(
    ({ name, label, hint, limit, suggest }): APIApplicationCommandBasicOption => ({
      type,
      name,
      description: shorten(`${label}. ${hint}`, DESCRIPTION_LIMIT),
      max_length: limit,
      ...(suggest && { autocomplete: true }),
    }),
  );
  return words ? [...fields, { type, name: WORDS_OPTION, description: shorten(words, DESCRIPTION_LIMIT) }] : fields;
}
