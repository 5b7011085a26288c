import type { IncomingHttpHeaders } from "node:http";
import { stringify } from "node:querystring";
import twilio, { type Twilio } from "twilio";
import type RequestClient from "twilio/lib/base/RequestClient.js";
import type { Dispatcher } from "undici";
import { SEND_TIMEOUT_MS } from "../../src/paging/channel.ts";
import { openAgent } from "../../src/shells/settings/proxy.ts";
import type { Settings } from "../../src/shells/settings/settings.ts";

const MOST_CONNECTIONS = 100;
/** The real Twilio keeps Messaging Services on a host of their own. */
const ORIGINS = { api: "https://api.twilio.com", messaging: "https://messaging.twilio.com" };

type Fields = Record<string, string | readonly string[]>;

export interface TwilioResponse {
  readonly statusCode: number;
  readonly body: string;
  readonly headers: IncomingHttpHeaders;
}

/** A 429, kept apart because the SDK's own error drops the Retry-After header. */
export class RateLimited extends Error {
  readonly afterMs: number | undefined;

  constructor(retryAfter: string) {
    super("Too many requests");
    this.afterMs = Number(retryAfter) * 1000 || undefined;
  }
}

/**
 * The SDK's transport, on plain keep-alive connections: its default client takes twice as long over a large
 * page. Every request goes to TWILIO_API_URL, whatever TWILIO_REGION or TWILIO_EDGE would make of the host.
 */
class KeepAliveClient {
  /** Twilio's own time when it last began a list. The SDK drops the header that says it. */
  lastListedAt: Date | undefined;
  readonly #agent: Dispatcher;
  readonly #origin: string;
  readonly #prefix: string;

  constructor(settings: Settings) {
    const { origin, pathname } = new URL(settings.TWILIO_API_URL);
    this.#origin = origin;
    this.#prefix = pathname.replace(/\/$/, "");
    this.#agent = openAgent(settings, {
      connections: MOST_CONNECTIONS,
      keepAliveTimeout: 30_000,
      connectTimeout: SEND_TIMEOUT_MS / 2,
      headersTimeout: SEND_TIMEOUT_MS,
      bodyTimeout: SEND_TIMEOUT_MS,
    });
  }

  request(options: RequestClient.RequestOptions<Fields, Fields>): Promise<TwilioResponse> {
    const { method, uri, username, password, params, data } = options;
    const isForMessaging = this.#origin === ORIGINS.api && uri.startsWith("https://messaging.");
    const request = {
      origin: isForMessaging ? ORIGINS.messaging : this.#origin,
      method: method.toUpperCase(),
      path: this.#prefix + uri.slice(uri.indexOf("/", "https://".length)) + (params ? `?${stringify(params)}` : ""),
      headers: {
        ...options.headers,
        authorization: `Basic ${Buffer.from(`${username}:${password}`).toString("base64")}`,
      },
      body: data && stringify(data),
    };
    // The lowest of undici's interfaces, which makes no stream of each small answer.
    return new Promise((resolve, reject) => {
      const chunks: Buffer[] = [];
      let head: Omit<TwilioResponse, "body">;
      this.#agent.dispatch(request, {
        onRequestStart() {},
        onResponseStart: (_controller, statusCode, headers) => {
          head = { statusCode, headers };
          if (params && Date.parse(String(headers.date))) this.lastListedAt = new Date(String(headers.date));
        },
        onResponseData: (_controller, chunk) => void chunks.push(chunk),
        onResponseEnd() {
          if (head.statusCode === 429) reject(new RateLimited(String(head.headers["retry-after"])));
          else resolve({ ...head, body: Buffer.concat(chunks).toString() });
        },
        onResponseError: (_controller, error) => reject(error),
      });
    });
  }

  close(): Promise<void> {
    return this.#agent.destroy();
  }
}

export function connect(settings: Settings): { client: Twilio; http: KeepAliveClient } {
  const http = new KeepAliveClient(settings);
  // The SDK asks for its own class, and calls only `request` on it.
  const httpClient = http as unknown as RequestClient;
  return { client: twilio(settings.TWILIO_ACCOUNT_SID, settings.TWILIO_AUTH_TOKEN, { httpClient }), http };
}
