import { setTimeout as sleep } from "node:timers/promises";
import { MINUTE, SECOND } from "../src/kernel/clock.ts";

/**
 * Runs `session`, which lasts as long as its connection does, again and again until `signal` aborts.
 * The pause grows while sessions keep failing: Discord revokes a token that connects 1000 times in a day.
 */
export async function keepConnected(
  session: () => Promise<void>,
  signal: AbortSignal,
  onError: (error: unknown) => void,
): Promise<void> {
  for (let pauseMs = SECOND / 2; !signal.aborted; pauseMs = Math.min(pauseMs * 2, 2 * MINUTE)) {
    const started = performance.now();
    await session().catch((error: unknown) => signal.aborted || onError(error));
    if (performance.now() - started > MINUTE) pauseMs = SECOND / 2;
    await sleep(pauseMs, undefined, { signal }).catch(() => {});
  }
}
