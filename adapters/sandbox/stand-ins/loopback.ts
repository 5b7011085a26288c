import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { type WebSocket, WebSocketServer } from "ws";
import type { Fault } from "./wire.ts";

export interface Call {
  readonly method: string;
  readonly path: string;
  readonly query: URLSearchParams;
  readonly headers: IncomingHttpHeaders;
  readonly body: string;
}

export interface JsonResponse {
  readonly status?: number;
  readonly headers?: Record<string, string>;
  readonly json: unknown;
}

export type HttpResponse = JsonResponse | "reset" | "hang";

export interface Loopback {
  readonly url: string;
  close(): Promise<void>;
}

/** A JSON server on a free loopback port. */
export async function serveLoopback(
  answer: (call: Call) => HttpResponse | Promise<HttpResponse>,
  onSocket?: (socket: WebSocket) => void,
): Promise<Loopback> {
  const server = createServer({ keepAliveTimeout: 60_000 }, (request, response) => {
    let body = "";
    request.setEncoding("utf8").on("data", (chunk: string) => {
      body += chunk;
    });
    request.on("end", async () => {
      const { method = "GET", url = "/", headers } = request;
      const [path = "", query] = url.split("?");
      let result: HttpResponse;
      try {
        result = await answer({ method, path, query: new URLSearchParams(query), headers, body });
      } catch (error) {
        result = { status: 400, json: { message: String(error) } };
      }
      if (result === "reset") request.socket.resetAndDestroy();
      if (typeof result === "string") return;
      response.writeHead(result.status ?? 200, { "content-type": "application/json", ...result.headers });
      response.end(JSON.stringify(result.json));
    });
  });
  const sockets = onSocket && new WebSocketServer({ server }).on("connection", onSocket);
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      for (const socket of sockets?.clients ?? []) socket.terminate();
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}

/** Accepts a send, unless a fault gets in the way. `refusals` are the provider's own forms of saying no. */
export function sendUnless(
  fault: Fault | undefined,
  refusals: Record<"rate-limit" | "bad-token", JsonResponse>,
  accept: () => HttpResponse,
): HttpResponse {
  switch (fault) {
    case undefined:
      return accept();
    case "hang":
      accept();
      return "hang";
    case "reset":
      return "reset";
    case "error":
      return { status: 500, json: { message: "Internal Server Error" } };
    default:
      return refusals[fault];
  }
}

/** What a provider that rate-limits asks for. */
export const RETRY_AFTER_S = 5;
