import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "kysely";
import { after, type Clock, SECOND } from "../../src/kernel/clock.ts";
import { readyAt } from "../../src/kernel/queue/deadlines.ts";
import type { Gateway } from "../../src/shells/gateway/gateway.ts";
import type { Wire } from "./stand-ins/wire.ts";

const SETTLE_TIMEOUT_MS = 15 * SECOND;

export interface MovableClock extends Clock {
  moveTo(time: Date): void;
}

/** Waits until nothing is due, in flight or on its way back, or until the gateway `isLost`. */
export async function settle(
  { operator, inbox, workers, missedTexts }: Gateway,
  wire: Wire,
  isLost = (): boolean => false,
): Promise<void> {
  const deadline = Date.now() + SETTLE_TIMEOUT_MS;
  const isSendingAnywhere = async (): Promise<boolean> =>
    (await operator.db.selectFrom("deliveries").select("id").where("state", "=", "sending").limit(1).execute())
      .length > 0;
  const isWorking = (): boolean => workers.isBusy() || wire.isBusy || !inbox.isIdle || missedTexts.isRunning();
  // Work passes from one of these states to another, so it takes two quiet looks to be sure.
  for (let quiet = 0; quiet < 2 && !isLost(); ) {
    if (Date.now() > deadline) throw new Error("The gateway is still busy");
    const busy = isWorking() || (await workers.sweep()) || (await isSendingAnywhere()) || isWorking();
    quiet = busy ? 0 : quiet + 1;
    if (busy) await sleep(4);
  }
}

/** The first deadline or retry after `now`, if there is one. */
export async function nextDue({ operator }: Gateway, now: Date): Promise<Date | undefined> {
  const { rows } = await sql<{ next: Date | null }>`
    select min(at) as next from (
      select ${readyAt} as at from deadlines
      union all select due_at from deliveries where state = 'queued'
      union all select clear_at from lanes where exists (select from deliveries where state = 'queued')
    ) as events where at >= ${after(now, 1)}`.execute(operator.db);
  return rows[0]?.next ?? undefined;
}

/** Moves the clock on, stopping at each deadline and retry on the way, so that they happen in their order. */
export async function advance(gateway: Gateway, wire: Wire, clock: MovableClock, ms: number): Promise<void> {
  const target = after(clock.now(), ms);
  await settle(gateway, wire);
  while (clock.now() < target) {
    const next = await nextDue(gateway, clock.now());
    clock.moveTo(next && next < target ? next : target);
    await settle(gateway, wire);
  }
}
