import { App, HTTPReceiver, type Receiver, SocketModeReceiver, webApi } from "@slack/bolt";
import type { FastifyPluginAsync } from "fastify";
import { BODY_LIMIT_BYTES } from "../../src/kernel/operations/limits.ts";
import type { Adapter, AdapterContext } from "../../src/shells/gateway/adapter.ts";
import { throttledErrorLog } from "../../src/shells/settings/logger.ts";
import { hasProxy, openAgent, openSocketAgent } from "../../src/shells/settings/proxy.ts";
import { slackChannel } from "./channel.ts";
import { adaptLogger, oneAttempt, responseFetch } from "./client.ts";
import { listen } from "./listeners.ts";
import { keepSocketOpen } from "./socket.ts";

export { check } from "./check.ts";

const PATH = "/webhooks/slack";

export function createAdapter({ settings, inbox, logger: ownLogger }: AdapterContext): Adapter {
  const { SLACK_BOT_TOKEN: token, SLACK_SIGNING_SECRET: signingSecret, SLACK_APP_TOKEN: appToken } = settings;
  const logger = adaptLogger(ownLogger);
  const agent = openAgent(settings);
  // Left to make its own, the SDK can also cut off a socket whose far end has gone silent.
  const socketAgent = hasProxy(settings) ? openSocketAgent(settings) : undefined;
  const client = new webApi.WebClient(token, oneAttempt(settings, agent, logger));

  const serve = <R extends Receiver>(receiver: R): R => {
    // Given a token instead of `authorize`, Bolt would call Slack now, and a bad token would end the process.
    const app = new App({
      receiver,
      logger,
      authorize: async () => ({ botToken: token }),
      clientOptions: { fetch: responseFetch(agent) },
      convoStore: false,
      ignoreSelf: false,
    });
    app.error(async (err) => ownLogger.error({ err }, "A Slack request could not be answered"));
    listen(app, client, inbox, ownLogger);
    return receiver;
  };

  const stopping = new AbortController();
  const socket =
    appToken === undefined
      ? undefined
      : serve(
          new SocketModeReceiver({
            appToken,
            logger,
            autoReconnectEnabled: false,
            dispatcher: socketAgent,
            installerOptions: { clientOptions: oneAttempt(settings, agent, logger) },
          }),
        );

  return {
    channels: [slackChannel(client, Boolean(signingSecret ?? appToken))],
    webhooks: signingSecret
      ? webhook(serve(new HTTPReceiver({ signingSecret, logger, endpoints: PATH, bodyLimit: BODY_LIMIT_BYTES })))
      : undefined,
    start() {
      const onError = throttledErrorLog(ownLogger, "Slack's Socket Mode is not connected. Check SLACK_APP_TOKEN.");
      if (socket) void keepSocketOpen(socket.client, stopping.signal, onError);
    },
    async stop() {
      stopping.abort();
      await socket?.stop();
      await Promise.all([agent.destroy(), socketAgent?.destroy()]);
    },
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
