import type { Logger } from "pino";
import { TONEOUT } from "../../center/actors.ts";
import { Inbox } from "../../conversation/inbox.ts";
import type { ChannelName } from "../../kernel/channels.ts";
import { type Clock, systemClock } from "../../kernel/clock.ts";
import { SetupError } from "../../kernel/errors.ts";
import { createOperator, type Operator } from "../../kernel/operations/operation.ts";
import { openDatabase } from "../../kernel/store/database.ts";
import { startEmbeddedServer } from "../../kernel/store/embedded/server.ts";
import { migrate } from "../../kernel/store/migrate.ts";
import type { Channel } from "../../paging/channel.ts";
import { commandsOf, feedsOf } from "../../procedures/contract/procedure.ts";
import { startHeartbeat } from "../health/audit.ts";
import { health } from "../health/routes.ts";
import { close, createServer, listen } from "../http/server.ts";
import type { Settings } from "../settings/settings.ts";
import { setupWarnings } from "../settings/warnings.ts";
import type { AdapterLoader } from "./adapter.ts";
import { doubtsOf, readFiles } from "./files.ts";
import { PROCEDURES } from "./procedures.ts";
import { adopt, watchFiles } from "./reload.ts";
import { startWorkers, type Workers } from "./workers.ts";

export interface GatewayOptions {
  readonly settings: Settings;
  readonly loadAdapters: AdapterLoader;
  readonly logger: Logger;
  readonly clock?: Clock;
  /** Shows the panel of stand-ins in the console. */
  readonly isSandbox?: boolean;
}

export interface Gateway {
  readonly url: string;
  readonly operator: Operator;
  readonly inbox: Inbox;
  readonly workers: Workers;
  /** Stops listening, lets the sends under way finish, and then stops the database. */
  stop(): Promise<void>;
}

export async function startGateway(options: GatewayOptions): Promise<Gateway> {
  const stops: (() => Promise<unknown>)[] = [];
  const stop = async (): Promise<void> => {
    for (const step of stops.splice(0).reverse()) {
      await step().catch((err: unknown) => options.logger.error({ err }, "Something did not stop cleanly"));
    }
  };
  try {
    return { ...(await assemble(options, (step) => stops.push(step))), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** Starts each part in turn. They are stopped in the opposite order. */
async function assemble(
  { settings, loadAdapters, logger, clock = systemClock, isSandbox = false }: GatewayOptions,
  onStop: (step: () => Promise<unknown>) => void,
): Promise<Omit<Gateway, "stop">> {
  const files = await readFiles(settings, logger);
  if (!files.usable) throw new SetupError(files.problems);
  const { center, templates } = files.usable;
  const doubts = doubtsOf(files);
  for (const warning of [...setupWarnings(settings), ...doubts]) logger.warn(warning);

  let databaseUrl = settings.DATABASE_URL;
  if (!databaseUrl) {
    const embedded = await startEmbeddedServer(settings.TONEOUT_DATA_DIR, logger);
    onStop(embedded.stop);
    databaseUrl = embedded.url;
  }
  await migrate(databaseUrl);
  const db = openDatabase(databaseUrl);
  onStop(() => db.destroy());

  // Adapters hand things in through the operator, which in turn needs their channels and the workers.
  const channels = new Map<ChannelName, Channel>();
  let workers: Workers | undefined;
  const listeners = PROCEDURES.flatMap((procedure) => procedure.listeners ?? []);
  const operator = createOperator({ center, templates, channels, listeners }, TONEOUT, db, clock, (lanes, urgent) =>
    workers?.wake(lanes, urgent),
  );
  const inbox = new Inbox(
    operator,
    { commands: (center) => commandsOf(PROCEDURES, center), feeds: (center) => feedsOf(PROCEDURES, center) },
    logger,
  );
  const adapters = await loadAdapters({ settings, center, inbox, logger });
  onStop(() => Promise.all(adapters.map((adapter) => adapter.stop())));
  for (const channel of adapters.flatMap((adapter) => adapter.channels)) channels.set(channel.name, channel);
  for (const { services } of adapters) Object.assign(operator.services, services);

  const deadlines = PROCEDURES.flatMap((procedure) => procedure.deadlines ?? []);
  await operator.operate(TONEOUT, (op) => adopt(op, deadlines));
  workers = await startWorkers({
    operator,
    channels: [...channels.values()],
    deadlines,
    databaseUrl,
    redisUrl: settings.REDIS_URL,
    segmentsPerSecond: settings.TWILIO_SEGMENTS_PER_SECOND,
    logger,
  });
  onStop(workers.drain);

  const webhooks = adapters.flatMap((adapter) => adapter.webhooks ?? []);
  const plugins = [health(operator, workers.queueIsUp), ...webhooks];
  const server = await createServer({
    settings,
    operator,
    inbox,
    procedures: PROCEDURES,
    plugins,
    logger,
    isSandbox,
  });
  onStop(() => close(server));
  const url = await listen(server, settings);
  for (const adapter of adapters) adapter.start?.();
  onStop(startHeartbeat(operator, settings.HEARTBEAT_URL, logger).stop);
  onStop(watchFiles({ settings, operator, deadlines, sources: files.sources, doubts, logger }).stop);
  return { url, operator, inbox, workers };
}
