import type { Logger } from "pino";
import { SECOND } from "../../kernel/clock.ts";
import { every } from "../../kernel/queue/pump.ts";
import { throttledErrorLog } from "../settings/logger.ts";
import type { Auditor } from "./audit.ts";

const BEAT_EVERY_MS = 15 * SECOND;
const PING_TIMEOUT_MS = 5 * SECOND;

/** Pings an outside monitor while all is well, so that silence, whatever its cause, raises the alarm. */
export async function beat(audit: Auditor, url: string | undefined, logger: Logger): Promise<void> {
  const { ready, problems } = await audit();
  if (!ready) return logger.error({ problems }, "The audit failed");
  if (!url) return;
  const response = await fetch(url, { signal: AbortSignal.timeout(PING_TIMEOUT_MS) });
  await response.body?.cancel();
  if (!response.ok) throw new Error(`The monitor answered ${response.status}`);
}

export function startHeartbeat(audit: Auditor, url: string | undefined, logger: Logger): { stop(): Promise<void> } {
  const onError = throttledErrorLog(logger, "HEARTBEAT_URL could not be pinged");
  return every(BEAT_EVERY_MS, () => beat(audit, url, logger), onError);
}
