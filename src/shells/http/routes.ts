import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import { z } from "zod";
import { isDispatcher } from "../../center/actors.ts";
import type { Actor } from "../../kernel/operations/actor.ts";
import { once } from "../../kernel/operations/once.ts";
import type { Operation, Operator } from "../../kernel/operations/operation.ts";
import { prefetchContextOf } from "../../kernel/operations/prefetch.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { clean } from "../../kernel/wording/plain.ts";
import { withNamedRole } from "../../paging/duty-officers.ts";
import { Download } from "../../procedures/contract/download.ts";
import type { Route } from "../../procedures/contract/route.ts";

declare module "fastify" {
  interface FastifyRequest {
    /** Set by the hook that authenticated the request. */
    actor: Actor;
  }
}

const KEY_LIMIT = 255;

const errorSchema = z.object({ error: z.object({ code: z.string(), message: z.string() }) });

type Request = FastifyRequest<{ Params: { id?: string } }>;

/** Serves operations, to whoever the enclosing plugin has authenticated. The API and the console share this. */
export function serveRoutes(server: FastifyInstance, operator: Operator, routes: readonly Route[]): void {
  // A route that takes no body is often sent an empty one, typed as JSON.
  const parseJson = server.getDefaultJsonParser("error", "error");
  server.addContentTypeParser("application/json", { parseAs: "string" }, (request, body: string, done) =>
    body ? parseJson(request, body, done) : done(null, undefined),
  );

  for (const route of routes) {
    const { method, path: url, summary, body, query, response, status = 200, bodyLimit } = route;
    server.route<{ Params: { id?: string } }>({
      method,
      url,
      bodyLimit,
      schema: {
        summary,
        ...(body && { body }),
        ...(query && { querystring: query }),
        response: { [status]: response, default: errorSchema },
      },
      handler: async (request, reply) => respond(reply.code(status), await perform(operator, route, request)),
    });
  }
}

/** The actor with every role that they have just now, if that is enough for `may`. */
export async function authorize(
  operator: Operator,
  known: Actor,
  may: Route["may"] = isDispatcher,
): Promise<Actor> {
  const actor = isDispatcher(known) ? known : await operator.inspect(known, withNamedRole);
  if (!may(actor, operator.center))
    throw new Refusal("forbidden", "Your role may not do that, so nothing was done.");
  return actor;
}

async function perform(operator: Operator, route: Route, request: Request): Promise<unknown> {
  const actor = await authorize(operator, request.actor, route.may);
  const input = { body: request.body, query: route.query && request.query, id: clean(request.params.id ?? "") };
  const prefetched = await route.prefetch?.(prefetchContextOf(operator), input);
  const run = (op: Operation): Promise<unknown> => route.run(op, input, prefetched);
  if (route.method === "GET" || route.readOnly) return operator.inspect(actor, run);

  const key = request.headers["idempotency-key"];
  if (!key || route.givesSecret) return operator.operate(actor, run);
  if (key.length > KEY_LIMIT)
    throw new Refusal("invalid", `Idempotency-Key is over the limit of ${KEY_LIMIT} characters.`);
  return operator.operate(actor, (op) => once(op, `api:${actor.id}:${key}`, [route.path, input], () => run(op)));
}

/** Sends what a route gave: a file, or else JSON. */
function respond(reply: FastifyReply, result: unknown): FastifyReply {
  if (!(result instanceof Download)) return reply.send(result);
  return reply
    .type(`${result.mediaType}; charset=utf-8`)
    .header("content-disposition", `attachment; filename="${result.name}"`)
    .send(Buffer.from(result.text));
}
