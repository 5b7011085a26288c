import { once } from "node:events";
import { createServer } from "node:http";

/** The least that can pass for Twilio or a webhook receiver, so that the sender is what gets timed. */
export async function startSink() {
  let listener = (_body: string) => {};
  const server = createServer({ keepAliveTimeout: 600_000 }, (request, response) => {
    let body = "";
    request.on("data", (chunk) => {
      body += chunk;
    });
    request.on("end", () => {
      const isSend = request.method === "POST";
      if (isSend) listener(body);
      response.writeHead(isSend ? 201 : 200, { "content-type": "application/json" });
      response.end(`{"sid":"SM1","status":"${isSend ? "queued" : "delivered"}"}`);
    });
  });
  await once(server.listen({ port: 0, host: "127.0.0.1", backlog: 4096 }), "listening");

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    /** Milliseconds from the start of `send` to the first and the last of `count` requests that hold `mark`, with the body and the time of each. */
    async time(count: number, mark: string | RegExp, send: () => Promise<unknown>) {
      const [arrivals, bodies] = [[], []];
      const all = new Promise((resolve, reject) => {
        const timer = setTimeout(() => reject(new Error(`Only ${arrivals.length} of ${count} arrived`)), 60_000);
        listener = (body) => {
          if (!(typeof mark === "string" ? body.includes(mark) : mark.test(body))) return;
          bodies.push(body);
          if (arrivals.push(performance.now()) === count) resolve(clearTimeout(timer));
        };
      });
      const started = performance.now();
      await Promise.all([send(), all]);
      return { first: arrivals[0] - started, last: arrivals[count - 1] - started, bodies, times: arrivals };
    },
    close: () => server.close().closeAllConnections(),
  };
}
