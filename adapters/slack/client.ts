import { LogLevel, type Logger as SlackLogger, type webApi } from "@slack/bolt";
import type { Logger } from "pino";
import { type Dispatcher, fetch, type RequestInit } from "undici";
import { messageOf } from "../../src/kernel/errors.ts";
import { oneLine, shorten } from "../../src/kernel/wording/plain.ts";
import { SEND_TIMEOUT_MS } from "../../src/paging/channel.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";

/** A new object each time: Socket Mode writes its own retry policy into the one that it is given. */
export function oneAttempt(
  { SLACK_API_URL }: Settings,
  dispatcher: Dispatcher,
  logger: SlackLogger,
): webApi.WebClientOptions {
  return {
    slackApiUrl: `${SLACK_API_URL}/`,
    fetch: (url, init) => fetch(url, { ...(init as RequestInit), dispatcher }),
    retryConfig: { retries: 0 },
    rejectRateLimitedCalls: true,
    timeout: SEND_TIMEOUT_MS,
    logger,
  };
}

/** For a `response_url`. Bolt would wait on one for ever, and would not read why it refused. */
export function responseFetch(dispatcher: Dispatcher): webApi.FetchFunction {
  return async (url, init) => {
    const signal = AbortSignal.timeout(SEND_TIMEOUT_MS);
    const response = await fetch(url, { ...(init as RequestInit), dispatcher, signal });
    const said = shorten(oneLine(await response.text()), 200);
    if (!response.ok) throw new Error(`Slack refused a reply (HTTP ${response.status}: ${said})`);
    return response;
  };
}

/** Its debug lines hold whole requests, so only its complaints are kept. */
export function adaptLogger(logger: Logger): SlackLogger {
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
