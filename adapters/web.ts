import { type Dispatcher, request } from "undici";
import { SECOND } from "../src/kernel/clock.ts";
import { SEND_TIMEOUT_MS, unlessAborted } from "../src/paging/channel.ts";
import { openAgent } from "../src/shells/settings/proxy.ts";
import type { Settings } from "../src/shells/settings/settings.ts";

const MOST_READ = 256 * 1024;

export interface WebRequest {
  readonly method?: "GET" | "POST" | "OPTIONS";
  readonly headers?: Record<string, string>;
  readonly body?: string;
  readonly signal?: AbortSignal;
}

export interface WebResponse {
  readonly status: number;
  readonly text: string;
  /** Undefined unless the body is JSON. */
  readonly json: unknown;
  readonly retryAfterMs: number | undefined;
}

/** For a provider that needs no SDK. It makes one request, follows no redirect, and throws only if it gets no answer. */
export class Web {
  readonly #dispatcher: Dispatcher;

  constructor(settings: Settings, connections?: number) {
    this.#dispatcher = openAgent(settings, {
      connections,
      keepAliveTimeout: 30 * SECOND,
      connectTimeout: SEND_TIMEOUT_MS / 2,
    });
  }

  async ask(
    url: string,
    { signal = AbortSignal.timeout(SEND_TIMEOUT_MS), ...options }: WebRequest = {},
  ): Promise<WebResponse> {
    const { statusCode, headers, body } = await unlessAborted(
      signal,
      request(url, { ...options, signal, dispatcher: this.#dispatcher }),
    );
    let text = "";
    for await (const chunk of body.setEncoding("utf8")) {
      text += chunk;
      if (text.length > MOST_READ) break;
    }
    return {
      status: statusCode,
      text,
      json: jsonOf(text),
      retryAfterMs: Number(headers["retry-after"]) * SECOND || undefined,
    };
  }

  close(): Promise<void> {
    return this.#dispatcher.destroy();
  }
}

export function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
