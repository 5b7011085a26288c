import type { Logger } from "pino";
import { fetch } from "undici";
import { SECOND } from "../../kernel/clock.ts";
import { every } from "../../kernel/queue/pump.ts";
import { throttledErrorLog } from "../settings/logger.ts";
import { openAgent } from "../settings/proxy.ts";
import type { Settings } from "../settings/settings.ts";
import type { Auditor } from "./audit.ts";

const BEAT_EVERY_MS = 15 * SECOND;
const PING_TIMEOUT_MS = 5 * SECOND;

/** Pings an outside monitor while all is well, so that silence, whatever its cause, raises the alarm. */
export async function beat(audit: Auditor, settings: Settings, logger: Logger): Promise<void> {
  const { ready, problems } = await audit();
  if (!ready) return logger.error({ problems }, "The audit failed");
  if (!settings.HEARTBEAT_URL) return;
  const dispatcher = openAgent(settings);
  const response = await fetch(settings.HEARTBEAT_URL, {
    dispatcher,
    signal: AbortSignal.timeout(PING_TIMEOUT_MS),
  }).finally(() => dispatcher.destroy());
  if (!response.ok) throw new Error(`The monitor answered ${response.status}`);
}

export function startHeartbeat(audit: Auditor, settings: Settings, logger: Logger): { stop(): Promise<void> } {
  const onError = throttledErrorLog(logger, "HEARTBEAT_URL could not be pinged");
  return every(BEAT_EVERY_MS, () => beat(audit, settings, logger), onError);
}
