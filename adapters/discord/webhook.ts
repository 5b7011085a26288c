import type { APIInteraction } from "discord.js";
import type { FastifyPluginAsync } from "fastify";
import { errorBody } from "../../src/shells/http/errors.ts";
import { ed25519Key, isFreshlySigned, keepBodiesRaw } from "../signed-webhooks.ts";
import type { Respond } from "./interactions.ts";

export const WEBHOOK_PATH = "/webhooks/discord";

export function discordWebhook(
  publicKey: string,
  answer: (interaction: APIInteraction, respond: Respond) => Promise<void>,
): FastifyPluginAsync {
  const key = ed25519Key(Buffer.from(publicKey, "hex"));

  return async (server) => {
    keepBodiesRaw(server);
    server.post<{ Body: Buffer | undefined }>(WEBHOOK_PATH, async ({ headers, body = Buffer.of() }, reply) => {
      const timestamp = String(headers["x-signature-timestamp"]);
      const signature = Buffer.from(String(headers["x-signature-ed25519"]), "hex");
      if (!isFreshlySigned(key, { timestamp, message: [Buffer.from(timestamp), body], signature })) {
        return reply.code(401).send(errorBody("unauthorized", "The signature is not valid."));
      }
      await answer(JSON.parse(body.toString()) as APIInteraction, async (response) => reply.send(response));
      return reply.sent ? reply : reply.code(500).send();
    });
  };
}
