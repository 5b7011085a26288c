import type { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { createPostgresBackend, type JobsOptions, Queue, runMigrations, Worker } from "bullmq";
import { Redis } from "ioredis";
import pg from "pg";
import { SECOND, within } from "../clock.ts";
import type { Lane } from "../operations/operation.ts";

const NAME = "toneout";
const ADD_TIMEOUT_MS = SECOND / 4;
/** A job costs more processor time than the first wave of an urgent page does, so it waits for that to go. */
const HEAD_START_MS = 50;
/** However many answers come in, their replies cost only ten jobs a second. */
const BETWEEN_JOBS_MS = 100;
const CLOSE_TIMEOUT_MS = SECOND;

const QUEUE_OPTIONS = {
  defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
  streams: { events: { maxLen: 100 } },
};
// BullMQ's own timings would leave a killed worker's job for a minute, and idle for long after an outage.
const WORKER_OPTIONS = { lockDuration: 4 * SECOND, stalledInterval: 2 * SECOND, runRetryDelay: SECOND / 2 };

export interface WakeUps {
  /**
   * Has some process run these lanes. This one does too if they are urgent, or if the queue does not take the
   * job at once.
   */
  wake(lanes: Lane[], urgent?: boolean): void;
  /** Whether the queue took the last job. */
  isUp(): boolean;
  close(): Promise<void>;
}

interface Backend {
  readonly queue: EventEmitter & {
    add(name: string, lanes: Lane[], options?: JobsOptions): Promise<unknown>;
    close(): Promise<void>;
  };
  readonly worker: EventEmitter & { close(force: boolean): Promise<void> };
  disconnect(): Promise<void>;
}

type Processor = (job: { data: Lane[] }) => Promise<void>;

/** BullMQ, on Redis or on PostgreSQL. A job only names lanes to run: the work itself is in the database. */
export async function openWakeUps(
  urls: { readonly databaseUrl: string; readonly redisUrl: string | undefined },
  run: (lanes: Lane[]) => void,
  onError: (error: unknown) => void,
): Promise<WakeUps> {
  const process: Processor = async (job) => run(job.data);
  const { queue, worker, disconnect } = urls.redisUrl
    ? onRedis(urls.redisUrl, process, onError)
    : await onPostgres(urls.databaseUrl, process, onError);
  queue.on("error", onError);
  worker.on("error", onError);

  let up = true;
  /** A job is being added, or the rest after it has not ended. */
  let isBusy = false;
  let closed = false;
  /** Lanes that were woken since the last job was begun. One more job serves them all. */
  const gathered = new Set<Lane>();
  function enqueue(lanes: Lane[]): void {
    if (closed) return;
    // While the queue is away, one job at a time feels for its return.
    if (!up) run(lanes);
    if (isBusy) {
      if (up) for (const lane of lanes) gathered.add(lane);
      return;
    }
    isBusy = true;
    const added = queue.add("wake", lanes).catch(onError);
    const answered = within(ADD_TIMEOUT_MS, added).then((job) => {
      up = job !== undefined;
      if (!up) run([...lanes, ...takeGathered()]);
    });
    void Promise.all([added, answered, sleep(BETWEEN_JOBS_MS)]).then(() => {
      isBusy = false;
      if (gathered.size > 0) enqueue(takeGathered());
    });
  }

  function takeGathered(): Lane[] {
    const lanes = [...gathered];
    gathered.clear();
    return lanes;
  }

  return {
    wake(lanes, urgent) {
      if (!urgent) return enqueue(lanes);
      run(lanes);
      setTimeout(enqueue, HEAD_START_MS, lanes);
    },
    isUp: () => up,
    async close() {
      closed = true;
      await within(CLOSE_TIMEOUT_MS, Promise.allSettled([worker.close(true), queue.close()]));
      await within(CLOSE_TIMEOUT_MS, disconnect());
    },
  };
}

function onRedis(url: string, process: Processor, onError: (error: unknown) => void): Backend {
  const retryStrategy = (): number => SECOND / 2;
  const producer = new Redis(url, { retryStrategy, enableOfflineQueue: false }).on("error", onError);
  const consumer = new Redis(url, { retryStrategy, maxRetriesPerRequest: null }).on("error", onError);
  return {
    queue: new Queue(NAME, { ...QUEUE_OPTIONS, connection: producer }),
    worker: new Worker(NAME, process, { ...WORKER_OPTIONS, connection: consumer }),
    async disconnect() {
      producer.disconnect();
      consumer.disconnect();
    },
  };
}

async function onPostgres(url: string, process: Processor, onError: (error: unknown) => void): Promise<Backend> {
  const connection = new pg.Pool({
    connectionString: url,
    // A lost wake-up loses nothing, so these commits need not wait for the disk.
    options: "-c search_path=bullmq -c synchronous_commit=off",
    max: 5,
    min: 3,
    keepAlive: true,
    connectionTimeoutMillis: 2 * SECOND,
  });
  connection.on("error", onError).on("connect", (client) => client.on("error", onError));
  const client = await connection.connect();
  await runMigrations(client).finally(() => client.release());

  const queue = new Queue(NAME, { ...QUEUE_OPTIONS, connection }, createPostgresBackend);
  const worker = new Worker(NAME, process, { ...WORKER_OPTIONS, connection }, createPostgresBackend);
  await Promise.all([queue.waitUntilReady(), worker.waitUntilReady()]);
  return { queue, worker, disconnect: () => connection.end() };
}
