import { Readable } from "node:stream";
import cookies, { type CookieSerializeOptions } from "@fastify/cookie";
import type { FastifyPluginAsync, FastifyRequest } from "fastify";
import { z } from "zod";
import { VISITOR } from "../../../center/actors.ts";
import { SECOND } from "../../../kernel/clock.ts";
import { typedText } from "../../../kernel/operations/limits.ts";
import type { Operator } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import type { Procedure } from "../../../procedures/contract/procedure.ts";
import type { Route } from "../../../procedures/contract/route.ts";
import { revoke } from "../../access/credentials.ts";
import { actorOfDisplay } from "../../access/displays.ts";
import { actorOfSession, SESSION_LASTS_MS, sendLink, signIn } from "../../access/sign-in.ts";
import { actionRoute } from "../../console/actions.ts";
import { viewsOf } from "../../console/views/index.ts";
import { logAsCsv, logQuery, logView } from "../../console/views/log.ts";
import { tilesOf } from "../../console/views/map.ts";
import { wallViews } from "../../console/views/wall.ts";
import { errorBody } from "../errors.ts";
import { authorize, serveRoutes } from "../routes.ts";
import { serveAssets } from "./assets.ts";
import { Live } from "./live.ts";
import { serveViews } from "./views.ts";

const COOKIE = "toneout_session";

const HEADERS = {
  "x-content-type-options": "nosniff",
  "referrer-policy": "no-referrer",
  "cache-control": "no-store",
};

export interface ConsoleOptions {
  readonly operator: Operator;
  readonly procedures: readonly Procedure[];
  readonly routes: readonly Route[];
  readonly baseUrl: () => string;
  /** The path of PUBLIC_URL. */
  readonly prefix: string;
  readonly isSandbox: boolean;
}

/** The console's pages, and signing in to them. */
export function webConsole(options: ConsoleOptions): FastifyPluginAsync {
  const { operator, baseUrl } = options;
  // With no path, a cookie belongs to the folder that set it, whatever a proxy has put before that.
  const cookie = (): CookieSerializeOptions => ({
    httpOnly: true,
    sameSite: "strict",
    secure: baseUrl().startsWith("https:"),
  });

  return async (server) => {
    await server.register(cookies);
    server.addHook("onRequest", async (request, reply) => {
      reply.headers({
        ...HEADERS,
        "content-security-policy": contentPolicy(tilesOf(operator.center, options.isSandbox)),
      });
      if (!["GET", "HEAD"].includes(request.method) && !isFromConsole(request))
        throw new Refusal("forbidden", "That request did not come from the console.");
    });
    serveAssets(server, options.prefix, options.isSandbox);

    const ask = z.object({ contact: typedText(200) });
    server.post<{ Body: z.output<typeof ask> }>(
      "/console/api/link",
      { schema: { body: ask } },
      async ({ body }) => {
        await operator.operate(VISITOR, (op) => sendLink(op, body.contact, baseUrl()), "strangers");
        return {};
      },
    );
    const spend = z.object({ link: z.string().max(100) });
    server.post<{ Body: z.output<typeof spend> }>(
      "/console/api/sign-in",
      { schema: { body: spend } },
      async ({ body }, reply) => {
        const session = await operator.operate(VISITOR, (op) => signIn(op, body.link), "strangers");
        return reply.setCookie(COOKIE, session, { ...cookie(), maxAge: SESSION_LASTS_MS / SECOND }).send({});
      },
    );
    server.post("/console/api/sign-out", async ({ cookies: { [COOKIE]: session = "" } }, reply) => {
      await operator.operate(VISITOR, (op) => revoke(op, session), "strangers");
      return reply.setCookie(COOKIE, "", { ...cookie(), maxAge: 0 }).send({});
    });
    const live = new Live(operator);
    await server.register(signedIn(options, live), { prefix: "/console/api" });
    await server.register(onTheWall(options, live), { prefix: "/console/wall" });
  };
}

/** The same operations as the API, and the views, for a person with a session. */
function signedIn({ operator, procedures, routes, isSandbox }: ConsoleOptions, live: Live): FastifyPluginAsync {
  return async (server) => {
    server.addHook("onRequest", async (request, reply) => {
      const actor = await actorOfSession(operator, request.cookies[COOKIE] ?? "");
      if (actor) request.actor = actor;
      else await reply.code(401).send(errorBody("unauthorized", "Sign in first."));
    });
    serveRoutes(server, operator, [...routes, actionRoute(procedures)]);
    serveViews(server, operator, live, viewsOf(procedures, isSandbox));

    server.get("/log.csv", async ({ actor, query }, reply) => {
      await authorize(operator, actor, logView.may);
      return reply
        .type("text/csv; charset=utf-8")
        .header("content-disposition", 'attachment; filename="toneout-log.csv"')
        .send(Readable.from(logAsCsv(operator, logQuery.parse(query))));
    });
  };
}

/** What a wall display's link opens: a few views, and no operation. */
function onTheWall({ operator, procedures, isSandbox }: ConsoleOptions, live: Live): FastifyPluginAsync {
  return async (server) => {
    server.addHook("onRequest", async (request, reply) => {
      const actor = await actorOfDisplay(operator, String(request.headers["x-toneout-display"]));
      if (actor) request.actor = actor;
      else await reply.code(401).send(errorBody("unauthorized", "This display's link has been revoked."));
    });
    serveViews(server, operator, live, wallViews(procedures, isSandbox));
  };
}

/** Nothing comes from another site but the map's tiles. Leaflet blanks a tile that it drops with a `data:` image. */
function contentPolicy(tiles: string | undefined): string {
  const origin = /^https?:\/\/[\w.:{}-]+/.exec(tiles ?? "")?.[0].replace("{s}", "*");
  const images = origin ? `'self' data: ${origin}` : "'self'";
  return `default-src 'none'; script-src 'self'; style-src 'self'; img-src ${images}; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`;
}

/** Another site cannot add a header of its own without asking first, and is never given leave. */
function isFromConsole({ headers }: FastifyRequest): boolean {
  return headers["x-toneout-console"] === "1" && (headers["sec-fetch-site"] ?? "same-origin") === "same-origin";
}
