import { RESTJSONErrorCodes as Code, DiscordAPIError, HTTPError, RateLimitError } from "discord.js";
import { oneLine, shorten } from "../../src/kernel/wording/plain.ts";
import type { SendFailure } from "../../src/paging/channel.ts";
import { unanswered } from "../../src/paging/channel.ts";

const EXPLANATION_LIMIT = 200;
const LIMITED = "Discord is limiting our rate";
const REASONS: Record<number, string> = {
  10003: "Discord does not know that channel",
  10013: "Discord does not know that user",
  50001: "the bot cannot see that channel",
  50007: "their Discord settings do not allow direct messages from the bot",
  50013: "the bot may not post in that channel",
  50278: "they share no Discord server with the bot",
};

export function resultOf(error: unknown): SendFailure {
  if (error instanceof RateLimitError) return { kind: "retry", reason: LIMITED, afterMs: error.retryAfter };
  if (error instanceof HTTPError) {
    return {
      kind: error.status === 503 ? "retry" : "unknown",
      reason: `Discord had an error (HTTP ${error.status})`,
    };
  }
  if (!(error instanceof DiscordAPIError)) return unanswered("Discord", error);
  const said = ownWords(error);
  if (error.code === Code.OpeningDirectMessagesTooFast) return { kind: "retry", reason: `${LIMITED} (${said})` };
  if (error.status === 401) return { kind: "rejected", reason: `Discord refused the bot token (${said})` };
  return { kind: "rejected", reason: `${REASONS[Number(error.code)] ?? "Discord refused it"} (${said})` };
}

export function ownWords({ code, status, message }: DiscordAPIError): string {
  const words = shorten(oneLine(message), EXPLANATION_LIMIT);
  if (code) return `Discord error ${code}: ${words}`;
  return words.startsWith(String(status)) ? words : `HTTP ${status}: ${words}`;
}

export function isRefusal(error: unknown, ...codes: Code[]): error is DiscordAPIError {
  return error instanceof DiscordAPIError && codes.includes(Number(error.code));
}

/** For the log: the error that discord.js throws at a rate limit has no message. */
export function withMessage(error: unknown): unknown {
  return error instanceof RateLimitError
    ? new Error(`${LIMITED} on ${error.method} ${error.route}, for ${error.retryAfter} ms`)
    : error;
}
