import { once } from "node:events";
import { createServer, request } from "node:http";
import { connect } from "node:net";
import { onTestFinished } from "vitest";

/**
 * A forward proxy, and the only road to the hosts that `hide` makes up. It leads nowhere but to loopback.
 * `seen` lists the host of each request and tunnel.
 */
export async function startProxy() {
  const ports = new Map<string, number>();
  const seen: string[] = [];
  const sockets = new Set();
  const portOf = (url: URL) => {
    seen.push(url.hostname);
    return url.hostname === "127.0.0.1" ? Number(url.port) : ports.get(url.hostname);
  };
  const server = createServer((incoming, response) => {
    const url = new URL(incoming.url);
    const port = portOf(url);
    if (!port) return response.writeHead(502).end();
    const { method, headers } = incoming;
    const onward = request(
      { host: "127.0.0.1", port, path: url.pathname + url.search, method, headers },
      (answer) => answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    incoming.pipe(onward.on("error", () => response.writeHead(502).end()));
  });
  server.on("connection", (socket) => sockets.add(socket));
  server.on("connect", (incoming, socket) => {
    const port = portOf(new URL(`http://${incoming.url}`));
    if (!port) return socket.end("HTTP/1.1 502 Bad Gateway\r\n\r\n");
    const onward = connect(port, "127.0.0.1", () => {
      socket.write("HTTP/1.1 200 Connection Established\r\n\r\n");
      socket.pipe(onward).pipe(socket);
    });
    onward.on("error", () => socket.destroy());
    socket.on("error", () => {}).on("close", () => onward.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    seen,
    /** The same URL at `host`, which only this proxy can find. */
    hide(url: string, host: string) {
      const { port, protocol, pathname } = new URL(url);
      ports.set(host, Number(port));
      return `${protocol}//${host}${pathname.replace(/\/$/, "")}`;
    },
  };
}
