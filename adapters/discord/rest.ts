import { REST, type RESTOptions, type ResponseLike } from "discord.js";
import { type Dispatcher, fetch, type RequestInit } from "undici";
import { MINUTE } from "../../src/kernel/clock.ts";
import { SEND_TIMEOUT_MS } from "../../src/paging/channel.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";

/** Where requests go, and how. discord.js has an older undici of its own, so it is given a function and no agent. */
export function routeOf(settings: Settings, dispatcher: Dispatcher): Pick<RESTOptions, "api" | "makeRequest"> {
  return {
    api: settings.DISCORD_API_URL,
    makeRequest: (url, init) => fetch(url, { ...(init as RequestInit), dispatcher }) as Promise<ResponseLike>,
  };
}

/** For pages. Left to itself, discord.js sends a failed request four times and waits out rate limits for ever. */
export function openRest(settings: Settings, dispatcher: Dispatcher): REST {
  return open(settings, dispatcher, { retries: 0, rejectOnRateLimit: () => true });
}

/** For what no sender will try again, such as a reply: it repeats a failure, and waits out a short rate limit. */
export function openPatientRest(settings: Settings, dispatcher: Dispatcher): REST {
  return open(settings, dispatcher, { retries: 2, rejectOnRateLimit: ({ retryAfter }) => retryAfter > MINUTE });
}

function open(settings: Settings, dispatcher: Dispatcher, options: Partial<RESTOptions>): REST {
  return new REST({ ...routeOf(settings, dispatcher), ...options, timeout: SEND_TIMEOUT_MS }).setToken(
    settings.DISCORD_BOT_TOKEN ?? "",
  );
}

/** Its timers would otherwise keep it alive for as long as the process. */
export function closeRest(rest: REST): void {
  rest.clearHashSweeper();
  rest.clearHandlerSweeper();
}
