import { type DestinationStream, type Logger, pino } from "pino";
import { SECOND } from "../../kernel/clock.ts";
import { messageOf } from "../../kernel/errors.ts";
import { type Settings, withoutSecrets } from "./settings.ts";

const REPEAT_AFTER_MS = 10 * SECOND;

/** A JSON logger that keeps secrets out twice over: errors lose their properties, and lines are searched. */
export function createLogger(settings: Settings, destination?: DestinationStream): Logger {
  return pino(
    {
      level: settings.LOG_LEVEL,
      base: undefined,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      // An SDK's error can carry the whole request, with its Authorization header.
      serializers: {
        err: (error: unknown) => (error instanceof Error && error.message ? error.stack : messageOf(error)),
      },
      hooks: {
        streamWrite: (line) => withoutSecrets(line, settings),
      },
    },
    destination,
  );
}

/** Logs errors under one message, and no more often than a person can read during an outage. */
export function throttledErrorLog(logger: Logger, message: string): (error: unknown) => void {
  let quietUntil = 0;
  return (err) => {
    if (performance.now() < quietUntil) return;
    quietUntil = performance.now() + REPEAT_AFTER_MS;
    logger.error({ err }, message);
  };
}
