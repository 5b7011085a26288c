import { createPublicKey, verify } from "node:crypto";
import type { APIInteraction } from "discord.js";
import type { FastifyPluginAsync } from "fastify";
import { MINUTE } from "../../src/kernel/clock.ts";
import { errorBody } from "../../src/shells/http/errors.ts";
import type { Respond } from "./interactions.ts";

export const WEBHOOK_PATH = "/webhooks/discord";

const OLDEST_SIGNATURE_MS = 5 * MINUTE;

export function discordWebhook(
  publicKey: string,
  answer: (interaction: APIInteraction, respond: Respond) => Promise<void>,
): FastifyPluginAsync {
  const x = Buffer.from(publicKey, "hex").toString("base64url");
  const key = createPublicKey({ format: "jwk", key: { kty: "OKP", crv: "Ed25519", x } });

  return async (server) => {
    server.removeAllContentTypeParsers();
    server.addContentTypeParser("*", { parseAs: "buffer" }, (_request, body, done) => done(null, body));
    server.post<{ Body: Buffer | undefined }>(WEBHOOK_PATH, async ({ headers, body = Buffer.of() }, reply) => {
      const timestamp = String(headers["x-signature-timestamp"]);
      const signature = Buffer.from(String(headers["x-signature-ed25519"]), "hex");
      const fresh = Math.abs(Date.now() - Number(timestamp) * 1000) < OLDEST_SIGNATURE_MS;
      if (!fresh || !verify(null, Buffer.concat([Buffer.from(timestamp), body]), key, signature)) {
        return reply.code(401).send(errorBody("unauthorized", "The signature is not valid."));
      }
      await answer(JSON.parse(body.toString()) as APIInteraction, async (response) => reply.send(response));
      return reply.sent ? reply : reply.code(500).send();
    });
  };
}
