import { setFlagsFromString } from "node:v8";
import { loadAdapters } from "../../../adapters/index.ts";
import { startGateway } from "../gateway/gateway.ts";
import { createLogger } from "../settings/logger.ts";
import { misspeltSettings, readEnvironment, readSettings } from "../settings/settings.ts";

export async function serve(): Promise<{ stop(): Promise<void> }> {
  // On a machine with memory to spare, V8 lets garbage pile up to several times what is in use.
  setFlagsFromString("--heap-growing-percent=25");
  const environment = readEnvironment();
  const settings = readSettings(environment);
  const logger = createLogger(settings);
  for (const warning of misspeltSettings(environment)) logger.warn(warning);
  // A provider's SDK may leave a promise unwatched. That must not stop the other channels.
  process.on("unhandledRejection", (err) => logger.error({ err }, "An error was not handled"));
  process.on("uncaughtException", (err) => {
    logger.fatal({ err }, "Toneout has crashed");
    process.exit(1);
  });

  const gateway = await startGateway({ settings, loadAdapters, logger });
  const { center, channels } = gateway.operator;
  logger.info({ url: gateway.url, channels: [...channels.keys()] }, `Toneout is serving ${center.name}`);
  return {
    async stop() {
      logger.info("Stopping, once the sends under way are done");
      await gateway.stop();
    },
  };
}
