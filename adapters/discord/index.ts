import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import {
  type APIApplication,
  type APIInteraction,
  Client,
  Events,
  GatewayDispatchEvents,
  GatewayIntentBits,
  type GatewayMessageCreateDispatchData,
  REST,
  Routes,
} from "discord.js";
import type { Origin } from "../../src/conversation/inbox.ts";
import { SECOND } from "../../src/kernel/clock.ts";
import { problemOf, SEND_TIMEOUT_MS } from "../../src/paging/channel.ts";
import type { Adapter, AdapterContext, Check } from "../../src/shells/gateway/adapter.ts";
import { throttledErrorLog } from "../../src/shells/settings/logger.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";
import { keepConnected } from "../keep-connected.ts";
import { discordChannel, resultOf } from "./channel.ts";
import { nativeCommands } from "./commands.ts";
import { textContent } from "./content.ts";
import { answerInteraction, type Respond } from "./interactions.ts";
import { discordWebhook } from "./webhook.ts";

export function createAdapter({ settings, inbox, logger }: AdapterContext): Adapter {
  const { DISCORD_BOT_TOKEN: token = "", DISCORD_PUBLIC_KEY: publicKey, DISCORD_API_URL: api } = settings;
  const rest = openRest(settings);
  const stopping = new AbortController();
  const { signal } = stopping;
  const stopped = once(signal, "abort");
  const onError = (err: unknown): void => logger.error({ err }, "A Discord request could not be answered");
  const answer = (interaction: APIInteraction, respond: Respond): Promise<void> =>
    answerInteraction(interaction, respond, inbox, rest).catch(onError);

  async function registerCommands(): Promise<void> {
    rest.setToken(token);
    const id =
      settings.DISCORD_APPLICATION_ID ?? ((await rest.get(Routes.currentApplication())) as APIApplication).id;
    const body = nativeCommands(inbox.commands);
    await rest.put(Routes.applicationCommands(id), { body });
    // A reloaded configuration can bring other commands.
    while (!signal.aborted && inbox.commands.length === body.length)
      await sleep(10 * SECOND, undefined, { signal }).catch(() => {});
  }

  async function takeDirectMessage(message: GatewayMessageCreateDispatchData): Promise<void> {
    if (message.guild_id || !message.author || message.author.bot) return;
    // Discord also updates a message by itself, to add a link's preview. That comes with the same id, and is a replay.
    const { id, edited_timestamp: editedAt } = message;
    const origin: Origin = {
      channel: "discord",
      from: message.author.id,
      id: editedAt ? `${id} ${editedAt}` : id,
      isEdit: Boolean(editedAt),
    };
    const breakdown = await inbox.message(origin, message.content || "(an attachment)");
    if (breakdown)
      await rest.post(Routes.channelMessages(message.channel_id), { body: textContent(breakdown.text) });
  }

  /** discord.js resumes a dropped connection itself. A session ends only when it has given up. */
  async function gatewaySession(): Promise<void> {
    const client = new Client({ intents: [GatewayIntentBits.DirectMessages], rest: { api } });
    client.on(Events.Error, onError);
    // The raw events, so that an interaction is the same thing here as over HTTP.
    client.ws.on(GatewayDispatchEvents.InteractionCreate, (interaction: APIInteraction) =>
      answer(interaction, (body) =>
        rest.post(Routes.interactionCallback(interaction.id, interaction.token), { body, auth: false }),
      ),
    );
    for (const event of [GatewayDispatchEvents.MessageCreate, GatewayDispatchEvents.MessageUpdate])
      client.ws.on(event, (message) => takeDirectMessage(message).catch(onError));
    const ended = new Promise((resolve) => client.once(Events.ShardDisconnect, resolve));
    try {
      await Promise.race([client.login(token).then(() => ended), stopped]);
    } finally {
      await client.destroy();
    }
  }

  return {
    channels: [discordChannel(rest, token)],
    webhooks: publicKey ? discordWebhook(publicKey, answer) : undefined,
    start() {
      void keepConnected(
        registerCommands,
        signal,
        throttledErrorLog(logger, "Discord's commands could not be registered"),
      );
      if (!publicKey)
        void keepConnected(gatewaySession, signal, throttledErrorLog(logger, "Discord's gateway is not connected"));
    },
    async stop() {
      stopping.abort();
      rest.clearHashSweeper();
      rest.clearHandlerSweeper();
    },
  };
}

export const check: Check = async (settings) => {
  const problem = await tryCredentials(settings);
  return { problems: problem ? [problem] : [] };
};

async function tryCredentials(settings: Settings): Promise<string | undefined> {
  try {
    const { id } = (await openRest(settings).get(Routes.currentApplication())) as APIApplication;
    return id === (settings.DISCORD_APPLICATION_ID ?? id)
      ? undefined
      : `the token is for application ${id}, not DISCORD_APPLICATION_ID`;
  } catch (error) {
    return problemOf(resultOf(error));
  }
}

/** Left to itself, discord.js sends a failed request four times and waits out rate limits for ever. */
function openRest({ DISCORD_API_URL: api, DISCORD_BOT_TOKEN: token = "" }: Settings): REST {
  return new REST({ api, retries: 0, rejectOnRateLimit: () => true, timeout: SEND_TIMEOUT_MS }).setToken(token);
}
