import {
  type APIInteraction,
  type APIInteractionResponse,
  ApplicationCommandOptionType,
  InteractionResponseType,
  InteractionType,
  MessageFlags,
  type REST,
} from "discord.js";
import type { FormValues } from "../../src/conversation/form.ts";
import type { Inbox, Origin } from "../../src/conversation/inbox.ts";
import type { Request } from "../../src/conversation/run.ts";
import { within } from "../../src/kernel/clock.ts";
import { shorten } from "../../src/kernel/wording/plain.ts";
import { ANSWER_WITHIN_MS } from "../chat-timing.ts";
import { WORDS_OPTION } from "./commands.ts";
import { textContents } from "./content.ts";
import { followUp } from "./follow-ups.ts";

const MOST_SUGGESTIONS = 25;
const SUGGESTION_LIMIT = 100;

interface Option {
  readonly name: string;
  readonly value: string;
  readonly focused?: boolean;
}

/** Gives an interaction its first response. How depends on whether it came by HTTP or by the gateway. */
export type Respond = (response: APIInteractionResponse) => Promise<unknown>;

/** `rest` is for what follows the first response, and should wait out rate limits. */
export async function answerInteraction(
  interaction: APIInteraction,
  respond: Respond,
  inbox: Inbox,
  rest: REST,
): Promise<void> {
  const origin: Origin = {
    channel: "discord",
    from: (interaction.member?.user ?? interaction.user)?.id ?? "",
    id: interaction.id,
  };
  switch (interaction.type) {
    case InteractionType.ApplicationCommandAutocomplete: {
      const options = optionsOf(interaction.data);
      const typing = options.find(({ focused }) => focused)?.name ?? "";
      const choices = (await inbox.forms.suggest(origin, interaction.data.name, typing, valuesOf(options)))
        .filter(({ value }) => value.length <= SUGGESTION_LIMIT)
        .slice(0, MOST_SUGGESTIONS)
        .map(({ value, label }) => ({ name: shorten(label, SUGGESTION_LIMIT), value }));
      await respond({ type: InteractionResponseType.ApplicationCommandAutocompleteResult, data: { choices } });
      return;
    }
    case InteractionType.ApplicationCommand:
      return run(requestOf(interaction.data.name, optionsOf(interaction.data)));
    case InteractionType.MessageComponent:
      return run({ text: interaction.data.custom_id });
    default:
      await respond({ type: InteractionResponseType.Pong });
  }

  async function run(request: Request): Promise<void> {
    const flags = MessageFlags.Ephemeral;
    const replying = inbox.command(origin, request).then(({ text, table }) => textContents(text, table));
    const [prompt] = (await within(ANSWER_WITHIN_MS, replying)) ?? [];
    if (prompt)
      await respond({ type: InteractionResponseType.ChannelMessageWithSource, data: { ...prompt, flags } });
    else await respond({ type: InteractionResponseType.DeferredChannelMessageWithSource, data: { flags } });

    const [first, ...more] = await replying;
    await followUp(rest, interaction, prompt ? undefined : first, more);
  }
}

function optionsOf(data: object): Option[] {
  const { options = [] } = data as { options?: (Option & { type: ApplicationCommandOptionType })[] };
  return options.filter(({ type }) => type === ApplicationCommandOptionType.String);
}

function valuesOf(options: readonly Option[]): FormValues {
  return Object.fromEntries(options.map(({ name, value }) => [name, value]));
}

function requestOf(name: string, options: readonly Option[]): Request {
  const values = valuesOf(options);
  const { [WORDS_OPTION]: words = "", ...fields } = values;
  return Object.keys(fields).length > 0 ? { form: name, values } : { text: `${name} ${words}` };
}
