import { type APIMessage, type REST, Routes } from "discord.js";
import type { Channel } from "../../src/paging/channel.ts";
import type { Memory } from "../../src/shells/gateway/memory.ts";
import { pageContent } from "./content.ts";
import { directChannels } from "./direct-channels.ts";
import { resultOf } from "./errors.ts";

export function discordChannel(rest: REST, token: string, memory: Memory): Channel {
  const inDirectChannel = directChannels(rest, memory);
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
        const { to, revises, nonce } = message;
        const body = pageContent(message);
        // With the nonce enforced, a second try gives back the first message instead of posting another.
        const post = (channel: string): Promise<unknown> =>
          revises
            ? rest.patch(Routes.channelMessage(channel, revises.providerId), { body, signal })
            : rest.post(Routes.channelMessages(channel), { body: { ...body, nonce, enforce_nonce: true }, signal });
        const posted = await (to.kind === "room" ? post(to.address) : inDirectChannel(to.address, post, signal));
        return { kind: "accepted", providerId: (posted as APIMessage).id };
      } catch (error) {
        return resultOf(error);
      } finally {
        batchSignal.removeEventListener("abort", abort);
      }
    },
  };
}
