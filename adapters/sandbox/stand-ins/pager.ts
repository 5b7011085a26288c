import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { createInterface } from "node:readline";
import type { Wire } from "./wire.ts";

const REFUSALS = {
  error: "554 Error, failed",
  "rate-limit": "421 Too busy, try later",
  "bad-token": "550 Error, not authorized",
};

/** A paging network's SNPP server, and its pagers. */
export class PagerStandIn {
  readonly #wire: Wire;
  readonly #sockets = new Set<Socket>();
  readonly #server = createServer((socket) => this.#serve(socket));

  constructor(wire: Wire) {
    this.#wire = wire;
  }

  async start(): Promise<Record<string, string>> {
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    return { SNPP_URL: `snpp://127.0.0.1:${(this.#server.address() as AddressInfo).port}` };
  }

  async close(): Promise<void> {
    for (const socket of this.#sockets) socket.destroy();
    await new Promise((closed) => this.#server.close(closed));
  }

  #serve(socket: Socket): void {
    this.#sockets.add(socket.on("close", () => this.#sockets.delete(socket)));
    const said: Record<string, string> = {};
    const answer = (line: string): void => void socket.write(`${line}\r\n`);
    answer("220 SNPP Gateway Ready");
    createInterface({ input: socket, crlfDelay: Number.POSITIVE_INFINITY })
      .on("error", () => {})
      .on("line", (line) => {
        const [verb, rest] = [line.slice(0, 4).toUpperCase(), line.slice(5)];
        if (verb === "QUIT") return void socket.end("221 OK, Goodbye\r\n");
        if (verb === "SEND") return this.#send(socket, said.PAGE ?? "", said.MESS ?? "");
        if (!["LOGI", "PAGE", "MESS"].includes(verb)) return answer("500 Command Not Implemented");
        if (verb === "PAGE" && this.#wire.dead.has(rest)) return answer("550 Error, Invalid Pager ID");
        said[verb] = rest;
        answer("250 OK");
      });
  }

  #send(socket: Socket, address: string, text: string): void {
    const fault = this.#wire.takeFault("pager");
    if (fault === "reset") socket.resetAndDestroy();
    else if (fault && fault !== "hang") socket.write(`${REFUSALS[fault]}\r\n`);
    else {
      this.#wire.emit("arrival", { channel: "pager", address, text, buttons: [], raw: text });
      if (!fault) socket.write("250 Message Sent Successfully\r\n");
    }
  }
}
