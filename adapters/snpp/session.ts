import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { unescape as unescapeUrl } from "node:querystring";
import { createInterface } from "node:readline";
import { SECOND } from "../../src/kernel/clock.ts";
import { unlessAborted } from "../../src/paging/channel.ts";

const DEFAULT_PORT = 444;

/** The server has said no. */
export class SnppRefusal extends Error {
  readonly code: number;

  constructor(line: string) {
    super(line);
    this.code = Number(line.slice(0, 3));
  }
}

export type Say = (command: string) => Promise<void>;

/** One conversation with a paging server (RFC 1861), signed in if the URL has a user. It ends when `signal` aborts. */
export async function converse(url: string, signal: AbortSignal, talk: (say: Say) => Promise<void>): Promise<void> {
  const { hostname, port, username, password } = new URL(url);
  const socket = connect({ host: hostname.replace(/^\[|\]$/g, ""), port: Number(port) || DEFAULT_PORT });
  try {
    await unlessAborted(
      signal,
      (async () => {
        const say = await greeted(socket);
        if (username) await say(`LOGI ${unescapeUrl(username)} ${unescapeUrl(password)}`);
        await talk(say);
      })(),
    );
    socket.end("QUIT\r\n");
  } catch (error) {
    socket.destroy();
    throw error;
  } finally {
    socket.setTimeout(SECOND, () => socket.destroy()).unref();
  }
}

async function greeted(socket: Socket): Promise<Say> {
  await once(socket, "connect");
  const reader = createInterface({ input: socket, crlfDelay: Number.POSITIVE_INFINITY });
  reader.on("error", () => reader.close());
  const lines = reader[Symbol.asyncIterator]();
  const hear = async (): Promise<void> => {
    let line: string | undefined;
    // An answer may run to several lines, each but the last with a hyphen after its code.
    do line = (await lines.next()).value;
    while (line !== undefined && !/^\d{3}(?!-)/.test(line));
    if (line === undefined) throw new Error("The connection was closed");
    if (!line.startsWith("2")) throw new SnppRefusal(line);
  };
  await hear();
  return (command) => {
    // A line break would begin another command.
    socket.write(`${command.replace(/[\r\n]+/g, " ").trimEnd()}\r\n`);
    return hear();
  };
}
