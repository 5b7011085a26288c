import {
  App,
  HTTPReceiver,
  LogLevel,
  type Receiver,
  type Logger as SlackLogger,
  SocketModeReceiver,
  webApi,
} from "@slack/bolt";
import type { FastifyPluginAsync } from "fastify";
import type { Logger } from "pino";
import { messageOf } from "../../src/kernel/errors.ts";
import { BODY_LIMIT_BYTES } from "../../src/kernel/operations/limits.ts";
import { problemOf, SEND_TIMEOUT_MS } from "../../src/paging/channel.ts";
import type { Adapter, AdapterContext, Check } from "../../src/shells/gateway/adapter.ts";
import { throttledErrorLog } from "../../src/shells/settings/logger.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";
import { keepConnected } from "../keep-connected.ts";
import { resultOf, slackChannel } from "./channel.ts";
import { listen } from "./listeners.ts";

const PATH = "/webhooks/slack";

export function createAdapter({ settings, inbox, logger: ownLogger }: AdapterContext): Adapter {
  const { SLACK_BOT_TOKEN: token, SLACK_SIGNING_SECRET: signingSecret, SLACK_APP_TOKEN: appToken } = settings;
  const logger = adaptLogger(ownLogger);
  const client = new webApi.WebClient(token, oneAttempt(settings, logger));

  const serve = <R extends Receiver>(receiver: R): R => {
    // Given a token instead of `authorize`, Bolt would call Slack now, and a bad token would end the process.
    const app = new App({
      receiver,
      logger,
      authorize: async () => ({ botToken: token }),
      convoStore: false,
      ignoreSelf: false,
    });
    app.error(async (err) => ownLogger.error({ err }, "A Slack request could not be answered"));
    listen(app, client, inbox);
    return receiver;
  };

  const stopping = new AbortController();
  // Bolt's own reconnection ends in an unhandled rejection when Slack refuses it, so it is done here.
  const socket =
    appToken === undefined
      ? undefined
      : serve(
          new SocketModeReceiver({
            appToken,
            logger,
            autoReconnectEnabled: false,
            installerOptions: { clientOptions: oneAttempt(settings, logger) },
          }),
        );
  const socketSession = async ({ client: connection }: SocketModeReceiver): Promise<void> => {
    await connection.start();
    await new Promise((resolve) => connection.once("disconnected", resolve));
  };

  return {
    channels: [slackChannel(client, Boolean(signingSecret ?? appToken))],
    webhooks: signingSecret
      ? webhook(serve(new HTTPReceiver({ signingSecret, logger, endpoints: PATH, bodyLimit: BODY_LIMIT_BYTES })))
      : undefined,
    start() {
      const onError = throttledErrorLog(ownLogger, "Slack's Socket Mode is not connected. Check SLACK_APP_TOKEN.");
      if (socket) void keepConnected(() => socketSession(socket), stopping.signal, onError);
    },
    async stop() {
      stopping.abort();
      await socket?.stop();
    },
  };
}

export const check: Check = async (settings) => {
  const problem = await tryCredentials(settings);
  return { problems: problem ? [problem] : [] };
};

async function tryCredentials(settings: Settings): Promise<string | undefined> {
  const { SLACK_BOT_TOKEN, SLACK_APP_TOKEN } = settings;
  const clientFor = (token: string | undefined): webApi.WebClient =>
    new webApi.WebClient(token, oneAttempt(settings, undefined));
  const problem = await clientFor(SLACK_BOT_TOKEN)
    .auth.test()
    .then(
      () => undefined,
      (error: unknown) => problemOf(resultOf(error)),
    );
  if (problem || !SLACK_APP_TOKEN) return problem;
  return clientFor(SLACK_APP_TOKEN)
    .apps.connections.open()
    .then(
      () => undefined,
      () => "Slack refused SLACK_APP_TOKEN",
    );
}

/** A new object each time: Socket Mode writes its own retry policy into the one that it is given. */
function oneAttempt({ SLACK_API_URL }: Settings, logger: SlackLogger | undefined): webApi.WebClientOptions {
  return {
    slackApiUrl: `${SLACK_API_URL}/`,
    retryConfig: { retries: 0 },
    rejectRateLimitedCalls: true,
    timeout: SEND_TIMEOUT_MS,
    logger,
  };
}

/** Bolt reads and verifies the raw body itself. */
function webhook(receiver: HTTPReceiver): FastifyPluginAsync {
  return async (server) => {
    server.removeAllContentTypeParsers();
    server.addContentTypeParser("*", (_request, _payload, done) => done(null));
    server.post(PATH, (request, reply) => {
      reply.hijack();
      receiver.requestListener(request.raw, reply.raw);
    });
  };
}

/** Its debug lines hold whole requests, so only its complaints are kept. */
function adaptLogger(logger: Logger): SlackLogger {
  const ignore = (): void => {};
  const warn = (...parts: unknown[]): void => logger.warn(`Slack: ${parts.map(messageOf).join(" ")}`);
  return {
    debug: ignore,
    info: ignore,
    warn,
    error: warn,
    setLevel: ignore,
    setName: ignore,
    getLevel: () => LogLevel.WARN,
  };
}
