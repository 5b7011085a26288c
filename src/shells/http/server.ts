import swagger from "@fastify/swagger";
import type { FastifyPluginAsync } from "fastify";
import fastify, { type FastifyInstance } from "fastify";
import { jsonSchemaTransform, validatorCompiler } from "fastify-type-provider-zod";
import type { Logger } from "pino";
import type { Inbox } from "../../conversation/inbox.ts";
import { SECOND, within } from "../../kernel/clock.ts";
import { messageOf, SetupError } from "../../kernel/errors.ts";
import { BODY_LIMIT_BYTES } from "../../kernel/operations/limits.ts";
import type { Operator } from "../../kernel/operations/operation.ts";
import type { Procedure } from "../../procedures/contract/procedure.ts";
import { displayRoutes } from "../access/displays.ts";
import { subscriptionRoutes } from "../access/subscriptions.ts";
import { accessRoutes } from "../access/tokens.ts";
import type { Settings } from "../settings/settings.ts";
import { answerLinks } from "./answer-links.ts";
import { api } from "./api.ts";
import { webConsole } from "./console/index.ts";
import { answerError, errorBody } from "./errors.ts";

const CLOSE_TIMEOUT_MS = 5 * SECOND;
const ROOTS =
  /^\/(api\/v1\/|webhooks\/|answer\/|calendar\/|sign-up|console|contact\.vcf|\?|$|healthz|readyz|metrics|openapi)/;

export interface ServerOptions {
  readonly settings: Settings;
  readonly operator: Operator;
  readonly inbox: Inbox;
  readonly procedures: readonly Procedure[];
  /** The routes that need no token: health, and the providers' webhooks. */
  readonly plugins: readonly FastifyPluginAsync[];
  readonly logger: Logger;
  readonly isSandbox: boolean;
}

export async function createServer(options: ServerOptions): Promise<FastifyInstance> {
  const { settings, operator, inbox, procedures, logger } = options;
  const prefix = settings.PUBLIC_URL ? new URL(settings.PUBLIC_URL).pathname.replace(/\/$/, "") : "";
  const server = fastify({
    bodyLimit: BODY_LIMIT_BYTES,
    requestTimeout: 30 * SECOND,
    // A proxy may or may not strip the path of PUBLIC_URL before passing a request on.
    rewriteUrl({ url = "/" }) {
      const rest = url.startsWith(prefix) ? url.slice(prefix.length).replace(/^(?=\?|$)/, "/") : "";
      return ROOTS.test(rest) ? rest : url;
    },
  });
  server.setValidatorCompiler(validatorCompiler);
  // Answers have schemas for the OpenAPI document only: checking a page's thousands of rows would slow its sending.
  server.setSerializerCompiler(() => JSON.stringify);
  server.setErrorHandler((error, _request, reply) => answerError(error, reply, logger));
  server.setNotFoundHandler((_request, reply) =>
    reply.code(404).send(errorBody("not-found", "There is no such route.")),
  );

  const baseUrl = (): string => settings.PUBLIC_URL ?? server.listeningOrigin.replace("0.0.0.0", "127.0.0.1");
  const routes = [
    ...procedures.flatMap((procedure) => procedure.routes ?? []),
    ...subscriptionRoutes(baseUrl),
    ...displayRoutes(baseUrl),
  ];
  await server.register(swagger, {
    openapi: {
      info: { title: "Toneout", version: "1" },
      components: { securitySchemes: { token: { type: "http", scheme: "bearer" } } },
      security: [{ token: [] }],
    },
    transform: (route) =>
      route.url.startsWith("/api/") ? jsonSchemaTransform(route) : { ...route, schema: { hide: true } },
  });
  server.get("/openapi.json", async () => server.swagger());
  await server.register(api(operator, [...routes, ...accessRoutes(baseUrl)], settings.TONEOUT_API_TOKEN), {
    prefix: "/api/v1",
  });
  await server.register(answerLinks(inbox));
  await server.register(
    webConsole({ prefix, operator, routes, procedures, baseUrl, isSandbox: options.isSandbox }),
  );
  for (const plugin of options.plugins) await server.register(plugin);
  return server;
}

export async function listen(server: FastifyInstance, { HOST: host, PORT: port }: Settings): Promise<string> {
  try {
    return await server.listen({ host, port });
  } catch (error) {
    throw new SetupError([`Cannot listen on ${host}:${port} (${messageOf(error)}). Set PORT or HOST to another.`]);
  }
}

/** Lets requests under way finish. A kept-alive connection would otherwise hold the server open for a minute more. */
export async function close(server: FastifyInstance): Promise<void> {
  const closingIdle = setInterval(() => server.server.closeIdleConnections(), 50);
  await within(CLOSE_TIMEOUT_MS, server.close());
  clearInterval(closingIdle);
  server.server.closeAllConnections();
}
