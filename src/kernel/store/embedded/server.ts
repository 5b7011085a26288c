import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import type { Logger } from "pino";
import { MINUTE, SECOND } from "../../clock.ts";
import { messageOf, SetupError } from "../../errors.ts";
import { freePort } from "../../free-port.ts";
import { Cluster } from "./cluster.ts";
import { locateInstallation } from "./installation.ts";

const START_TIMEOUT_MS = MINUTE;
const POLL_MS = 40;
const MOST_LAUNCHES = 20;

export interface EmbeddedServer {
  readonly url: string;
  stop(): Promise<void>;
}

/** Starts the built-in PostgreSQL, or adopts the one a killed gateway left, and restarts it if it dies. */
export async function startEmbeddedServer(dataDir: string, logger: Logger): Promise<EmbeddedServer> {
  const cluster = new Cluster(locateInstallation(dataDir));
  await cluster.createIfMissing();
  const port = cluster.runningPort() ?? (await freePort());
  let stopping = false;

  // One connection stays open: its lock marks the folder as taken, and its end tells of a crash.
  async function watch(): Promise<pg.Client> {
    const client = await connectOnceUp(cluster, port);
    try {
      await client.query("set lock_timeout = '1s'; select pg_advisory_lock(hashtext('toneout.owner'))");
    } catch {
      await client.end();
      throw new SetupError([`Another Toneout is using ${dataDir}. Stop it, or set TONEOUT_DATA_DIR.`]);
    }
    return client.once("end", () => {
      watcher = revive();
    });
  }

  async function revive(): Promise<pg.Client | undefined> {
    while (!stopping) {
      logger.error("The built-in database has stopped; starting it again");
      try {
        return await watch();
      } catch (error) {
        logger.error({ err: error }, "The built-in database did not start");
        await sleep(SECOND);
      }
    }
    return undefined;
  }

  let watcher: Promise<pg.Client | undefined> = watch();
  await watcher;
  return {
    url: cluster.url(port),
    async stop() {
      stopping = true;
      await (await watcher)?.end();
      await cluster.stop();
    },
  };
}

/** Where the built-in database is listening, if a gateway has it running. */
export function runningServerUrl(dataDir: string): string | undefined {
  const cluster = new Cluster(locateInstallation(dataDir));
  const port = cluster.runningPort();
  return port === undefined ? undefined : cluster.url(port);
}

async function connectOnceUp(cluster: Cluster, port: number): Promise<pg.Client> {
  const deadline = performance.now() + START_TIMEOUT_MS;
  let launches = 0;
  let launched = false;
  for (;;) {
    // A launch fails while the backends of a killed server are still exiting, so it is tried again.
    if (!launched && cluster.runningPort() === undefined) {
      launched = true;
      launches += 1;
      void cluster.launch(port).then(async () => {
        await sleep(SECOND / 4);
        launched = false;
      });
    }
    const client = new pg.Client({ connectionString: cluster.url(port), connectionTimeoutMillis: 2 * SECOND });
    client.on("error", () => {});
    try {
      await client.connect();
      return client;
    } catch (error) {
      if (performance.now() > deadline || launches > MOST_LAUNCHES) {
        const log = readFileSync(cluster.logFile, "utf8").trim().split("\n").slice(-3);
        throw new SetupError([`The built-in database did not start (${messageOf(error)}). Its log ends:`, ...log]);
      }
      await sleep(POLL_MS);
    }
  }
}
