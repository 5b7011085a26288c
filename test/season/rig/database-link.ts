import { once } from "node:events";
import { connect, createServer, type Socket } from "node:net";

/** `before` loses the operation. `after` keeps it, and loses only the word that it was kept. */
export type SideOfCommit = "before" | "after";

/** The wire between one gateway and PostgreSQL, which can be cut. */
export class DatabaseLink {
  url: string;
  isCut = false;
  /** Set to have the link cut at the next operation's commit. */
  trap: { side: SideOfCommit; sprung: () => void } | undefined;
  readonly #sockets = new Set<Socket>();
  readonly #server = createServer({ noDelay: true }, (socket) => this.#join(socket));
  #port: number;

  async open(databaseUrl: string) {
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    const url = new URL(databaseUrl);
    this.#port = Number(url.port);
    url.port = String(this.#server.address().port);
    this.url = url.href;
    return this;
  }

  dropConnections() {
    for (const socket of this.#sockets) socket.destroy();
  }

  cut() {
    this.isCut = true;
    this.dropConnections();
  }

  close() {
    this.cut();
    this.#server.close();
  }

  #join(gateway: Socket) {
    if (this.isCut) return gateway.destroy();
    const postgres = connect({ port: this.#port, host: "127.0.0.1", noDelay: true });
    for (const [one, other] of [
      [gateway, postgres],
      [postgres, gateway],
    ]) {
      this.#sockets.add(one);
      one.on("error", () => {});
      one.on("close", () => this.#sockets.delete(one) && other.destroy());
    }

    // Operations have a connection of their own, which is known by the lock that they take.
    let isTheDoor = false;
    let isCommitting = false;
    gateway.on("data", (query) => {
      isTheDoor ||= query.includes("enter_door");
      isCommitting = isTheDoor && query.includes("commit\0");
      if (!(isCommitting && this.#springs("before"))) postgres.write(query);
    });
    postgres.on("data", (answer) => {
      if (!(isCommitting && this.#springs("after"))) gateway.write(answer);
    });
  }

  #springs(side: SideOfCommit): boolean {
    const { trap } = this;
    if (trap?.side !== side) return false;
    this.trap = undefined;
    this.cut();
    trap.sprung();
    return true;
  }
}
