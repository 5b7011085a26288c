import {
  type APIChannel,
  type APIMessage,
  DiscordAPIError,
  HTTPError,
  RateLimitError,
  type REST,
  Routes,
} from "discord.js";
import { type Channel, type OutboundMessage, type SendResult, unanswered } from "../../src/paging/channel.ts";
import { pageContent } from "./content.ts";

const OPENING_DMS_TOO_FAST = 40003;
const REASONS: Record<number, string> = {
  10003: "Discord does not know that channel",
  10013: "Discord does not know that user",
  50001: "the bot cannot see that channel",
  50007: "their Discord settings do not allow direct messages from the bot",
  50013: "the bot may not post in that channel",
  50278: "they share no Discord server with the bot",
};

export function discordChannel(rest: REST, token: string): Channel {
  const directChannels = new Map<string, string>();

  async function channelOf({ kind, address }: OutboundMessage["to"], signal: AbortSignal): Promise<string> {
    if (kind === "room") return address;
    const body = { recipient_id: address };
    const id =
      directChannels.get(address) ?? ((await rest.post(Routes.userChannels(), { body, signal })) as APIChannel).id;
    directChannels.set(address, id);
    return id;
  }

  return {
    name: "discord",
    takesAnswers: true,
    async send(message, batchSignal) {
      // discord.js never removes its listeners, and Node never frees an AbortSignal.any that has one.
      const own = new AbortController();
      const { signal } = own;
      const abort = (): void => own.abort();
      batchSignal.addEventListener("abort", abort);
      try {
        // One 401 makes discord.js forget the token.
        rest.setToken(token);
        const channel = await channelOf(message.to, signal);
        const body = pageContent(message);
        // With the nonce enforced, a second try gives back the first message instead of posting another.
        const posted = message.revises
          ? await rest.patch(Routes.channelMessage(channel, message.revises.providerId), { body, signal })
          : await rest.post(Routes.channelMessages(channel), {
              body: { ...body, nonce: message.nonce, enforce_nonce: true },
              signal,
            });
        return { kind: "accepted", providerId: (posted as APIMessage).id };
      } catch (error) {
        return resultOf(error);
      } finally {
        batchSignal.removeEventListener("abort", abort);
      }
    },
  };
}

export function resultOf(error: unknown): SendResult {
  const limited = "Discord is limiting our rate";
  if (error instanceof RateLimitError) return { kind: "retry", reason: limited, afterMs: error.retryAfter };
  if (error instanceof HTTPError) {
    return {
      kind: error.status === 503 ? "retry" : "unknown",
      reason: `Discord had an error (HTTP ${error.status})`,
    };
  }
  if (!(error instanceof DiscordAPIError)) return unanswered("Discord", error);
  if (error.code === OPENING_DMS_TOO_FAST) return { kind: "retry", reason: limited };
  if (error.status === 401) return { kind: "rejected", reason: "Discord refused the bot token" };
  return {
    kind: "rejected",
    reason: `${REASONS[Number(error.code)] ?? "Discord refused it"} (Discord error ${error.code})`,
  };
}
