import type { FastifyPluginAsync } from "fastify";
import { API_TOKEN } from "../../center/actors.ts";
import type { Operator } from "../../kernel/operations/operation.ts";
import { isSameSecret } from "../../kernel/secrets.ts";
import type { Route } from "../../procedures/contract/route.ts";
import { actorOfToken } from "../access/tokens.ts";
import { errorBody } from "./errors.ts";
import { serveRoutes } from "./routes.ts";

/** Serves the routes to callers who hold TONEOUT_API_TOKEN, or a token that was issued with it. */
export function api(
  operator: Operator,
  routes: readonly Route[],
  ownToken: string | undefined,
): FastifyPluginAsync {
  return async (server) => {
    server.addHook("onRequest", async (request, reply) => {
      const given = /^Bearer\s+(.+)$/i.exec(request.headers.authorization ?? "")?.[1];
      const actor =
        given && (ownToken && isSameSecret(given, ownToken) ? API_TOKEN : await actorOfToken(operator, given));
      if (actor) {
        request.actor = actor;
        return;
      }
      const refusal = errorBody("unauthorized", "Send Authorization: Bearer and an API token.");
      await reply.code(401).header("www-authenticate", "Bearer").send(refusal);
    });
    serveRoutes(server, operator, routes);
  };
}
