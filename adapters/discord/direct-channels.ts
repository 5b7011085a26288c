import { type APIChannel, RESTJSONErrorCodes as Code, type REST, Routes } from "discord.js";
import type { Memory } from "../../src/shells/gateway/memory.ts";
import { isRefusal } from "./errors.ts";

type Post = (channel: string) => Promise<unknown>;

/**
 * Gives a function that posts in a user's direct-message channel. Discord may block a bot that opens many of them,
 * so each is opened once and remembered across restarts.
 */
export function directChannels(
  rest: REST,
  memory: Memory,
): (user: string, post: Post, signal: AbortSignal) => Promise<unknown> {
  const known = new Map<string, string>();

  return async (user, post, signal) => {
    const key = `discord direct channel ${user}`;
    const remembered = known.get(user) ?? (await memory.get(key));
    if (remembered) {
      known.set(user, remembered);
      try {
        return await post(remembered);
      } catch (error) {
        // It was another bot's, as after a change of application. Nothing was posted.
        if (!isRefusal(error, Code.UnknownChannel, Code.MissingAccess)) throw error;
      }
    }
    const { id } = (await rest.post(Routes.userChannels(), { body: { recipient_id: user }, signal })) as APIChannel;
    known.set(user, id);
    void memory.set(key, id);
    return post(id);
  };
}
