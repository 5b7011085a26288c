import {
  type APIApplicationCommandBasicOption,
  ApplicationCommandOptionType,
  type RESTPostAPIChatInputApplicationCommandsJSONBody,
} from "discord.js";
import type { Command } from "../../src/conversation/command.ts";
import { formsOf } from "../../src/conversation/form.ts";
import { shorten } from "../../src/kernel/wording/plain.ts";

/** What would follow a command's name in a text. It can be given in place of a form's options. */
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

function optionsOf(command: Command): APIApplicationCommandBasicOption[] {
  const form = formsOf([command]).find(({ name }) => name === command.name)?.form;
  const type = ApplicationCommandOptionType.String;
  const words = form?.otherUses ?? command.usage;
  const fields = (form?.fields ?? []).map(
    ({ name, label, hint, limit, suggest, options }): APIApplicationCommandBasicOption => ({
      type,
      name,
      description: shorten(hint ? `${label}. ${hint}` : label, DESCRIPTION_LIMIT),
      max_length: limit,
      ...((suggest ?? options) && { autocomplete: true }),
    }),
  );
  return words ? [...fields, { type, name: WORDS_OPTION, description: shorten(words, DESCRIPTION_LIMIT) }] : fields;
}
