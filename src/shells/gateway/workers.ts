import { sql } from "kysely";
import { TONEOUT } from "../../center/actors.ts";
import { CHANNELS } from "../../kernel/channels.ts";
import { SECOND, within } from "../../kernel/clock.ts";
import type { Lane, Operator } from "../../kernel/operations/operation.ts";
import type { OperatorOptions } from "../../kernel/operations/operator.ts";
import { type Deadline, fireNext, readyAt } from "../../kernel/queue/deadlines.ts";
import { Prefetcher } from "../../kernel/queue/prefetcher.ts";
import { every, Pump } from "../../kernel/queue/pump.ts";
import { openWakeUps, type WakeUps } from "../../kernel/queue/wake-ups.ts";
import type { Channel } from "../../paging/channel.ts";
import { windowFor } from "../../paging/pacing.ts";
import { renewLeases } from "../../paging/sending/claim.ts";
import { recoverAbandoned } from "../../paging/sending/results.ts";
import { Sender } from "../../paging/sending/sender.ts";
import { throttledErrorLog } from "../settings/logger.ts";

const SWEEP_EVERY_MS = SECOND / 2;
const RENEW_EVERY_MS = SECOND;

export interface WorkerOptions {
  readonly operator: Operator;
  readonly channels: readonly Channel[];
  readonly deadlines: readonly Deadline[];
  readonly databaseUrl: string;
  readonly redisUrl: string | undefined;
}

export interface Workers {
  readonly wake: WakeUps["wake"];
  readonly claimEarly: OperatorOptions["claimEarly"];
  /** Finds what is due and has it run, and says whether there was any. It runs by itself twice a second. */
  sweep(): Promise<boolean>;
  /** Whether this process is firing a deadline, or is claiming, making or recording a send. */
  isBusy(): boolean;
  queueIsUp(): boolean;
  /** Takes no more work, and waits for the sends under way. */
  drain(): Promise<void>;
}

/** Everything that runs in the background: a sender for each channel, the deadlines, and the sweep behind them. */
export async function startWorkers(options: WorkerOptions): Promise<Workers> {
  const { operator, deadlines } = options;
  const { logger } = operator;
  const onError = throttledErrorLog(logger, "Background work is held up");
  const senders = new Map(
    CHANNELS.map((name) => {
      const providers = options.channels.filter((channel) => channel.name === name);
      return [name, new Sender({ operator, name, providers, onError })];
    }),
  );
  const timers = new Pump(() => fireNext(operator, deadlines), onError);
  const prefetcher = new Prefetcher(operator, deadlines, onError);
  const prefetching = new Pump(() => prefetcher.start().then(() => false), onError);

  const run = (lanes: Lane[]): void => {
    if (lanes.includes("deadlines")) prefetching.nudge();
    for (const lane of lanes) (lane === "deadlines" ? timers : senders.get(lane))?.nudge();
  };
  const wakeUps = await openWakeUps(
    options,
    run,
    throttledErrorLog(logger, "The queue is unavailable; working without it"),
  );

  let lastDue: Lane[] = [];
  async function sweep(): Promise<boolean> {
    await operator.watchClock();
    const found = await findDue(operator);
    const due = found.filter((lane) => lane !== "abandoned");
    // Work that is due twice running may mean that the queue takes jobs and hands none out.
    run(due.filter((lane) => lastDue.includes(lane)));
    if (due.length > 0) wakeUps.wake(due);
    lastDue = due;
    if (found.includes("abandoned"))
      for (const error of await operator.operate(TONEOUT, recoverAbandoned)) onError(error);
    return found.length > 0;
  }

  async function renew(): Promise<void> {
    const held = [...senders.values()].flatMap((sender) => sender.held);
    if (held.length > 0) await renewLeases(operator.db, held);
  }

  /** What is due goes before they stop. A claim on every lane would open a connection for each. */
  async function drainSenders(): Promise<void> {
    const due = await within(
      SECOND,
      findDue(operator).catch(() => undefined),
    );
    for (const [lane, sender] of senders) if (due?.includes(lane) ?? true) sender.nudge();
    await Promise.all([...senders.values()].map((sender) => sender.drain()));
  }

  const sweeping = every(SWEEP_EVERY_MS, async () => void (await sweep()), onError);
  const following = every(SWEEP_EVERY_MS, operator.catchUp, onError);
  const renewing = every(RENEW_EVERY_MS, renew, onError);
  return {
    wake: wakeUps.wake,
    // Claims in one transaction would wait for each other, so only texts have one.
    claimEarly: (db, lanes) => (lanes.includes("sms") ? senders.get("sms")?.claimIn(db) : undefined),
    sweep,
    isBusy: () =>
      timers.isRunning ||
      prefetching.isRunning ||
      prefetcher.isBusy ||
      [...senders.values()].some(({ isBusy }) => isBusy),
    queueIsUp: wakeUps.isUp,
    async drain() {
      prefetcher.stop();
      await Promise.all([sweeping.stop(), following.stop(), timers.stop(), prefetching.stop(), drainSenders()]);
      await renewing.stop();
      await wakeUps.close();
    },
  };
}

async function findDue({ db, clock }: Operator): Promise<(Lane | "abandoned")[]> {
  const now = clock.now();
  const { rows } = await sql<{ lane: Lane | "abandoned" }>`
    select channel as lane from lanes, lateral (
      select min(rank) as first from deliveries where channel = lanes.channel and state = 'queued' and due_at <= ${now}
    ) as due where first is not null and extract(epoch from clear_at - ${now}) < ${windowFor(sql`first`)} - 1e-6
    union all
    select 'deadlines' where exists (select from deadlines where due_at <= ${now} and ${readyAt} <= ${now})
    union all
    select 'abandoned' where (select min(lease_until) from deliveries where state = 'sending') < clock_timestamp()
  `.execute(db);
  return rows.map(({ lane }) => lane);
}
