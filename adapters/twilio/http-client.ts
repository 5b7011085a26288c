import http from "node:http";
import https from "node:https";
import type RequestClient from "twilio/lib/base/RequestClient.js";
import { SEND_TIMEOUT_MS } from "../../src/paging/channel.ts";

type Fields = Record<string, string | readonly string[]>;

export interface TwilioResponse {
  readonly statusCode: number;
  readonly body: string;
  readonly headers: http.IncomingHttpHeaders;
}

/** A 429, kept apart because the SDK's own error drops the Retry-After header. */
export class RateLimited extends Error {
  readonly afterMs: number | undefined;

  constructor(retryAfter: string | undefined) {
    super("Too many requests");
    this.afterMs = Number(retryAfter) * 1000 || undefined;
  }
}

/**
 * The SDK's transport, on plain keep-alive connections: its default client takes twice as long over a large
 * page. Every request goes to `baseUrl`, whatever TWILIO_REGION or TWILIO_EDGE would make of the host.
 */
export class KeepAliveClient {
  readonly #base: URL;
  readonly #transport: typeof http | typeof https;
  readonly #agent: http.Agent;

  constructor(baseUrl: string) {
    this.#base = new URL(baseUrl);
    this.#transport = this.#base.protocol === "https:" ? https : http;
    this.#agent = new this.#transport.Agent({ keepAlive: true, timeout: 30_000 });
  }

  request(options: RequestClient.RequestOptions<Fields, Fields>): Promise<TwilioResponse> {
    const { method, uri, username, password, headers, params, data } = options;
    const path = uri.slice(uri.indexOf("/", "https://".length)) + (params ? `?${encode(params)}` : "");
    return new Promise((resolve, reject) => {
      const request = this.#transport.request(
        this.#base,
        {
          agent: this.#agent,
          method,
          path: this.#base.pathname.replace(/\/$/, "") + path,
          auth: `${username}:${password}`,
          headers,
          timeout: SEND_TIMEOUT_MS,
        },
        (response) => {
          let body = "";
          response.setEncoding("utf8").on("error", reject);
          response.on("data", (chunk: string) => {
            body += chunk;
          });
          response.on("end", () => {
            const { statusCode = 0, headers } = response;
            if (statusCode === 429) reject(new RateLimited(headers["retry-after"]));
            else resolve({ statusCode, body, headers });
          });
        },
      );
      request.on("timeout", () => request.destroy(new Error("Timed out"))).on("error", reject);
      request.end(data && encode(data));
    });
  }

  close(): void {
    this.#agent.destroy();
  }
}

function encode(fields: Fields): string {
  const form = new URLSearchParams();
  for (const [name, values] of Object.entries(fields))
    for (const value of [values].flat()) form.append(name, value);
  return form.toString();
}
