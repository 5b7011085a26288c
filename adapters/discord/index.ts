import { once } from "node:events";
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
import type { Adapter, AdapterContext } from "../../src/gateway/adapter.ts";
import { complainer } from "../../src/gateway/logger.ts";
import { SEND_TIMEOUT_MS } from "../../src/paging/channel.ts";
import { keepConnected } from "../keep-connected.ts";
import { discordChannel } from "./channel.ts";
import { nativeCommands } from "./commands.ts";
import { textContent } from "./content.ts";
import { answerInteraction, type Respond } from "./interactions.ts";
import { discordWebhook } from "./webhook.ts";

export function createAdapter({ settings, inbox, logger }: AdapterContext): Adapter {
  const { DISCORD_BOT_TOKEN: token = "", DISCORD_PUBLIC_KEY: publicKey, DISCORD_API_URL: api } = settings;
  // Left to itself, discord.js sends a failed request four times and waits out rate limits for ever.
  const rest = new REST({ api, retries: 0, rejectOnRateLimit: () => true, timeout: SEND_TIMEOUT_MS });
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
    await rest.put(Routes.applicationCommands(id), { body: nativeCommands(inbox.commands) });
    await stopped;
  }

  async function takeDirectMessage(message: GatewayMessageCreateDispatchData): Promise<void> {
    if (message.guild_id || message.author.bot) return;
    const origin = { channel: "discord", from: message.author.id, id: message.id } as const;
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
    client.ws.on(GatewayDispatchEvents.MessageCreate, (message) => takeDirectMessage(message).catch(onError));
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
        complainer(logger, "Discord's commands could not be registered"),
      );
      if (!publicKey)
        void keepConnected(gatewaySession, signal, complainer(logger, "Discord's gateway is not connected"));
    },
    async stop() {
      stopping.abort();
      rest.clearHashSweeper();
      rest.clearHandlerSweeper();
    },
  };
}
