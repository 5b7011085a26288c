import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import {
  type APIApplication,
  type APIInteraction,
  Client,
  Events,
  GatewayCloseCodes,
  GatewayDispatchEvents,
  GatewayIntentBits,
  type GatewayMessageCreateDispatchData,
  Routes,
} from "discord.js";
import type { Origin } from "../../src/conversation/inbox.ts";
import { SECOND } from "../../src/kernel/clock.ts";
import type { Adapter, AdapterContext } from "../../src/shells/gateway/adapter.ts";
import { throttledErrorLog } from "../../src/shells/settings/logger.ts";
import { hasProxy, openAgent } from "../../src/shells/settings/proxy.ts";
import { keepConnected } from "../keep-connected.ts";
import { discordChannel } from "./channel.ts";
import { BYPASSES_PROXY } from "./check.ts";
import { nativeCommands } from "./commands.ts";
import { textContent } from "./content.ts";
import { withMessage } from "./errors.ts";
import { answerInteraction, type Respond } from "./interactions.ts";
import { closeRest, openPatientRest, openRest, routeOf } from "./rest.ts";
import { discordWebhook } from "./webhook.ts";

export { check } from "./check.ts";

export function createAdapter({ settings, inbox, logger, memory }: AdapterContext): Adapter {
  const { DISCORD_BOT_TOKEN: token = "", DISCORD_PUBLIC_KEY: publicKey } = settings;
  const agent = openAgent(settings);
  const [rest, patientRest] = [openRest(settings, agent), openPatientRest(settings, agent)];
  const stopping = new AbortController();
  const { signal } = stopping;
  const stopped = once(signal, "abort");
  const onError = (error: unknown): void =>
    logger.error({ err: withMessage(error) }, "A Discord request could not be answered");
  const throttled = (message: string): ((error: unknown) => void) => {
    const log = throttledErrorLog(logger, message);
    return (error) => log(withMessage(error));
  };
  const answer = (interaction: APIInteraction, respond: Respond): Promise<void> =>
    answerInteraction(interaction, respond, inbox, patientRest).catch(onError);

  const onDisconnected = throttled("Discord's gateway is not connected");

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
      await patientRest
        .setToken(token)
        .post(Routes.channelMessages(message.channel_id), { body: textContent(breakdown.text) });
  }

  /** discord.js resumes a dropped connection itself. A session ends only when it has given up. */
  async function gatewaySession(): Promise<void> {
    const client = new Client({ intents: [GatewayIntentBits.DirectMessages], rest: routeOf(settings, agent) });
    client.on(Events.Error, onError).on(Events.ShardError, onDisconnected);
    // The raw events, so that an interaction is the same thing here as over HTTP.
    client.ws.on(GatewayDispatchEvents.InteractionCreate, (interaction: APIInteraction) =>
      answer(interaction, (body) =>
        rest.post(Routes.interactionCallback(interaction.id, interaction.token), { body, auth: false }),
      ),
    );
    for (const event of [GatewayDispatchEvents.MessageCreate, GatewayDispatchEvents.MessageUpdate])
      client.ws.on(event, (message) => takeDirectMessage(message).catch(onError));
    const ended = new Promise<{ code: number }>((resolve) => client.once(Events.ShardDisconnect, resolve));
    const endsInError = async (): Promise<never> => {
      const { code } = await ended;
      throw new Error(`Discord closed the connection (${GatewayCloseCodes[code] ?? "code"} ${code})`);
    };
    try {
      await Promise.race([client.login(token).then(endsInError), stopped]);
    } finally {
      await client.destroy();
    }
  }

  return {
    channels: [discordChannel(rest, token, memory)],
    webhooks: publicKey ? discordWebhook(publicKey, answer) : undefined,
    start() {
      void keepConnected(registerCommands, signal, throttled("Discord's commands could not be registered"));
      if (publicKey) return;
      if (hasProxy(settings)) logger.warn(`Discord: ${BYPASSES_PROXY}.`);
      void keepConnected(gatewaySession, signal, onDisconnected);
    },
    async stop() {
      stopping.abort();
      for (const each of [rest, patientRest]) closeRest(each);
      await agent.destroy();
    },
  };
}
