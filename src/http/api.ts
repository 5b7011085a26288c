import type { FastifyPluginAsync, FastifyRequest } from "fastify";
import { z } from "zod";
import { API_TOKEN } from "../operations/actor.ts";
import { once } from "../operations/once.ts";
import { gatheringOf, type Operation, type Operator } from "../operations/operation.ts";
import { Refusal } from "../operations/refusal.ts";
import type { Route } from "../operations/route.ts";
import { clean } from "../text/plain.ts";
import { isSameSecret } from "../text/secrets.ts";
import { errorBody } from "./errors.ts";

const KEY_LIMIT = 255;

const errorSchema = z.object({ error: z.object({ code: z.string(), message: z.string() }) });

/** Serves the procedures' routes to callers who hold the token. */
export function api(operator: Operator, routes: readonly Route[], token: string | undefined): FastifyPluginAsync {
  return async (server) => {
    server.addHook("onRequest", async (request, reply) => {
      const given = /^Bearer\s+(.+)$/i.exec(request.headers.authorization ?? "")?.[1];
      if (token && given && isSameSecret(given, token)) return;
      const refusal = errorBody("unauthorized", "Send Authorization: Bearer and the API token.");
      await reply.code(401).header("www-authenticate", "Bearer").send(refusal);
    });

    // A route that takes no body is often sent an empty one, typed as JSON.
    const parseJson = server.getDefaultJsonParser("error", "error");
    server.addContentTypeParser("application/json", { parseAs: "string" }, (request, body: string, done) =>
      body ? parseJson(request, body, done) : done(null, undefined),
    );

    for (const route of routes) {
      const { method, path: url, summary, body, answer, status = 200 } = route;
      server.route<{ Params: { id?: string } }>({
        method,
        url,
        schema: { summary, ...(body && { body }), response: { [status]: answer, default: errorSchema } },
        handler: async (request, reply) => reply.code(status).send(await perform(operator, route, request)),
      });
    }
  };
}

async function perform(
  operator: Operator,
  route: Route,
  request: FastifyRequest<{ Params: { id?: string } }>,
): Promise<unknown> {
  const input = { body: request.body, id: clean(request.params.id ?? "") };
  const gathered = await route.gather?.(gatheringOf(operator), input);
  const run = (op: Operation): Promise<unknown> => route.run(op, input, gathered);
  if (route.method === "GET" || route.readOnly) return operator.inspect(API_TOKEN, run);

  const key = request.headers["idempotency-key"];
  if (key && key.length > KEY_LIMIT)
    throw new Refusal("invalid", `Idempotency-Key is over the limit of ${KEY_LIMIT} characters.`);
  return operator.operate(API_TOKEN, (op) =>
    key ? once(op, `api:${key}`, [route.path, input], () => run(op)) : run(op),
  );
}
