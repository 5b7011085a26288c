import type { IncomingHttpHeaders } from "node:http";
import { stringify } from "node:querystring";
import type RequestClient from "twilio/lib/base/RequestClient.js";
import { Pool } from "undici";
import { SEND_TIMEOUT_MS } from "../../src/paging/channel.ts";

const MOST_CONNECTIONS = 100;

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
 * page. Every request goes to `baseUrl`, whatever TWILIO_REGION or TWILIO_EDGE would make of the host.
 */
export class KeepAliveClient {
  /** Twilio's own time when it last began a list. The SDK drops the header that says it. */
  lastListedAt: Date | undefined;
  readonly #pool: Pool;
  readonly #prefix: string;

  constructor(baseUrl: string) {
    const { origin, pathname } = new URL(baseUrl);
    this.#prefix = pathname.replace(/\/$/, "");
    this.#pool = new Pool(origin, {
      connections: MOST_CONNECTIONS,
      keepAliveTimeout: 30_000,
      connectTimeout: SEND_TIMEOUT_MS / 2,
      headersTimeout: SEND_TIMEOUT_MS,
      bodyTimeout: SEND_TIMEOUT_MS,
    });
  }

  request(options: RequestClient.RequestOptions<Fields, Fields>): Promise<TwilioResponse> {
    const { method, uri, username, password, params, data } = options;
    const request = {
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
      this.#pool.dispatch(request, {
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
    return this.#pool.destroy();
  }
}
