import { randomInt } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";

/** Below those that systems give to outgoing connections, one of which could take the port before it is used. */
const RANGE = [20_000, 32_000] as const;

/** A loopback port that nothing is listening on. */
export async function freePort(): Promise<number> {
  const port = randomInt(...RANGE);
  const probe = createServer().listen(port, "127.0.0.1");
  try {
    await once(probe, "listening");
  } catch (error) {
    if (["EADDRINUSE", "EACCES"].includes((error as NodeJS.ErrnoException).code ?? "")) return freePort();
    throw error;
  }
  await once(probe.close(), "close");
  return port;
}
