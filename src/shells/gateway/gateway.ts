import { existsSync } from "node:fs";
import type { Logger } from "pino";
import { TONEOUT } from "../../center/actors.ts";
import { Rota } from "../../center/rota/rota.ts";
import { Inbox } from "../../conversation/inbox.ts";
import { beginTextChecks } from "../../conversation/missed-texts.ts";
import type { ChannelName, ChannelSetup } from "../../kernel/channels.ts";
import { type Clock, systemClock } from "../../kernel/clock.ts";
import { SetupError } from "../../kernel/errors.ts";
import type { Operation, Operator } from "../../kernel/operations/operation.ts";
import { createOperator } from "../../kernel/operations/operator.ts";
import { moveDeadlinesBack } from "../../kernel/queue/deadlines.ts";
import type { Repeating } from "../../kernel/queue/pump.ts";
import { databaseOn, openPool } from "../../kernel/store/database.ts";
import { homeIn } from "../../kernel/store/embedded/installation.ts";
import { startEmbeddedServer } from "../../kernel/store/embedded/server.ts";
import { asSetupError, migrate } from "../../kernel/store/migrate.ts";
import { isOutage } from "../../kernel/store/outages.ts";
import { folded } from "../../kernel/wording/folding.ts";
import { setupOf } from "../../paging/channel.ts";
import { openLanes } from "../../paging/sending/claim.ts";
import { USUAL_READS } from "../../paging/usual-reads.ts";
import { commandsOf, feedsOf } from "../../procedures/contract/procedure.ts";
import type { Auditor } from "../health/audit.ts";
import { createAuditor } from "../health/audit.ts";
import { watchDisk } from "../health/disk.ts";
import { startHeartbeat } from "../health/heartbeat.ts";
import { installationOf } from "../health/installation.ts";
import { health } from "../health/routes.ts";
import { setWarning } from "../health/warnings.ts";
import { contactCard } from "../http/contact-card.ts";
import { close, createServer, listen } from "../http/server.ts";
import { shiftCalendars } from "../http/shift-calendars.ts";
import { signUpPage } from "../http/sign-up.ts";
import type { Settings } from "../settings/settings.ts";
import { setupWarnings } from "../settings/warnings.ts";
import type { AdapterLoader } from "./adapter.ts";
import type { Adopted } from "./adopting.ts";
import { adopt } from "./adopting.ts";
import { reportProblems } from "./file-problems.ts";
import { readFiles } from "./files.ts";
import { readGoodFiles } from "./good-files.ts";
import { readMap, watchMap } from "./map.ts";
import { openMemory } from "./memory.ts";
import { watchMissedTexts } from "./missed-texts.ts";
import { PROCEDURES } from "./procedures.ts";
import { watchFiles } from "./reload.ts";
import { completeSetup } from "./setup.ts";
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
  readonly audit: Auditor;
  readonly missedTexts: Repeating;
  /** Stops listening, lets the sends under way finish, and then stops the database. */
  stop(): Promise<void>;
}

type OnStop = (step: () => Promise<unknown>) => void;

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
  onStop: OnStop,
): Promise<Omit<Gateway, "stop">> {
  const files = await readFiles(settings, logger);
  const { DATABASE_URL, TONEOUT_DATA_DIR } = settings;
  const embeddedFolder = homeIn(TONEOUT_DATA_DIR);
  // Only a database that is already there can have good files to start on.
  if (!files.usable && !DATABASE_URL && !existsSync(embeddedFolder)) throw new SetupError(files.problems);
  const map = files.usable && readMap(settings, files.usable.center);

  const databaseUrl = await prepareDatabase(settings, logger, onStop).catch((error: unknown) => {
    throw error instanceof SetupError ? new SetupError([...files.problems, ...error.problems]) : error;
  });
  const [pool, doorPool] = [openPool(databaseUrl), openPool(databaseUrl, { connections: 1 })];
  onStop(() => Promise.all([pool.end(), doorPool.end()]));
  const db = databaseOn(pool);

  const inForce = files.usable ? files : await readGoodFiles(db, settings, logger);
  if (!inForce?.usable) throw new SetupError(files.problems);
  if (!files.usable)
    logger.error({ problems: files.problems }, "The center's files were refused; starting on the last good ones");
  const { center, templates } = inForce.usable;

  // Adapters hand things in through the operator, which in turn needs their channels and the workers.
  const channels = new Map<ChannelName, ChannelSetup>();
  let workers: Workers | undefined;
  const deadlines = PROCEDURES.flatMap((procedure) => procedure.deadlines ?? []);
  const questions = PROCEDURES.flatMap((procedure) => procedure.questions ?? []);
  const listeners = [moveDeadlinesBack(deadlines), ...PROCEDURES.flatMap((procedure) => procedure.listeners ?? [])];
  const operator = createOperator({
    complete: completeSetup,
    setup: {
      center,
      rota: new Rota(center),
      templates,
      channels,
      listeners,
      questions,
      logger,
      publicUrl: settings.PUBLIC_URL,
    },
    self: TONEOUT,
    pool,
    doorPool,
    clock,
    usualReads: USUAL_READS,
    wake: (lanes, urgent) => workers?.wake(lanes, urgent),
    claimEarly: (trx, lanes) => workers?.claimEarly(trx, lanes),
  });
  const inbox = new Inbox(operator, {
    commands: (center) => commandsOf(PROCEDURES, center),
    feeds: (center) => feedsOf(PROCEDURES, center),
  });
  const adapters = await loadAdapters({
    warn: (kind, details) => operator.operate(TONEOUT, (op) => setWarning(op, kind, details)),
    settings,
    get center() {
      return operator.center;
    },
    inbox,
    logger,
    memory: openMemory(db, logger),
  });
  onStop(() => Promise.all(adapters.map((adapter) => adapter.stop())));
  const senders = adapters.flatMap((adapter) => adapter.channels);
  for (const [name, setup] of setupOf(senders)) channels.set(name, setup);
  Object.assign(operator.services, { channels: senders });
  for (const { services } of adapters) Object.assign(operator.services, services);

  const begin = async (acting: Operation): Promise<Adopted> => {
    await openLanes(acting);
    if (operator.services.receivedTexts) await beginTextChecks(acting);
    // A database from before it held the people has them only in its last good files.
    const people = files.people ?? (acting.center.config.people.length > 0 ? undefined : inForce.people);
    const adopted = await adopt(acting, settings, deadlines, { ...files, people });
    const { op, raised, badRows } = adopted;
    if (raised.includes("files_refused")) await reportProblems(op, "files-refused", files.problems);
    if (raised.includes("rows_refused")) await reportProblems(op, "rows-refused", badRows);
    return adopted;
  };
  const found = await operator.operate(TONEOUT, begin).catch((error: unknown) => {
    throw isOutage(error) ? asSetupError(error) : error;
  });
  for (const warning of [...setupWarnings(settings), ...folded([...found.badRows, ...found.doubts])])
    logger.warn(warning);
  workers = await startWorkers({
    operator,
    channels: senders,
    deadlines,
    databaseUrl,
    redisUrl: settings.REDIS_URL,
  });
  onStop(workers.drain);
  onStop((await watchMap(operator, settings, map)).stop);

  const webhooks = adapters.flatMap((adapter) => adapter.webhooks ?? []);
  const audit = createAuditor(operator);
  const plugins = [
    health(audit, workers.queueIsUp, installationOf(settings)),
    contactCard(operator, senders),
    signUpPage(operator),
    shiftCalendars(operator),
    ...webhooks,
  ];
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
  const missedTexts = watchMissedTexts(operator, inbox);
  onStop(missedTexts.stop);
  onStop(startHeartbeat(audit, settings, logger).stop);
  if (!DATABASE_URL) onStop(watchDisk(operator, embeddedFolder).stop);
  onStop(watchFiles({ settings, operator, deadlines, files, found }).stop);
  return { url, operator, inbox, workers, audit, missedTexts };
}

/** Starts the built-in database, unless another is named, and migrates it. Gives its URL. */
async function prepareDatabase(settings: Settings, logger: Logger, onStop: OnStop): Promise<string> {
  let url = settings.DATABASE_URL;
  if (!url) {
    const embedded = await startEmbeddedServer(settings.TONEOUT_DATA_DIR, logger);
    onStop(embedded.stop);
    url = embedded.url;
  }
  await migrate(url);
  return url;
}
