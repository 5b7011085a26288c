import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { freePort } from "../../src/kernel/free-port.ts";
import { Cluster } from "../../src/kernel/store/embedded/cluster.ts";
import { locateInstallation } from "../../src/kernel/store/embedded/installation.ts";
import { embeddedServer, until } from "../support/process.ts";
import { withClient } from "../support/servers.ts";

/** A PostgreSQL that is not Toneout's to restart. */
export async function outsidePostgres(rig) {
  const cluster = new Cluster(locateInstallation(join(rig.folder, "outside")));
  await cluster.createIfMissing();
  const port = await freePort();
  const url = cluster.url(port);
  const start = async () => {
    void cluster.launch(port);
    await until(
      () => withClient(url, () => true).catch(() => false),
      () => "PostgreSQL did not start",
    );
  };
  rig.databaseUrl = url;
  rig.beforeClose = () => cluster.stop();
  await start();
  return { url, start, pid: () => embeddedServer(join(rig.folder, "outside")).pid };
}

/** Signals a server and each of its backends, as a crash of its machine would. */
export function signalPostgres(pid, signal) {
  const children = execFileSync("pgrep", ["-P", String(pid)], { encoding: "utf8" })
    .trim()
    .split("\n")
    .map(Number);
  for (const each of [pid, ...children]) {
    try {
      process.kill(each, signal);
    } catch {
      // It had just ended by itself.
    }
  }
}
