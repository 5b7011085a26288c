import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { freePort } from "../../src/kernel/free-port.ts";

export const hasRedis = spawnSync("redis-server", ["--version"]).status === 0;

/** A Redis of our own on loopback, which keeps nothing on disk. */
export async function startRedis(port?: number) {
  port ??= await freePort();
  const server = spawn("redis-server", [
    "--port",
    String(port),
    "--bind",
    "127.0.0.1",
    "--save",
    "",
    "--appendonly",
    "no",
  ]);
  await new Promise((resolve, reject) => {
    server.stdout.on("data", (line) => String(line).includes("Ready to accept") && resolve(undefined));
    server.once("exit", () => reject(new Error("redis-server did not start")));
  });
  return {
    port,
    url: `redis://127.0.0.1:${port}`,
    async kill() {
      if (server.kill("SIGKILL")) await once(server, "exit");
    },
  };
}
