import { type RawBuilder, sql } from "kysely";
import { MINUTE, SECOND } from "../clock.ts";
import { isOutage } from "../store/outages.ts";
import { Hook } from "./hooks.ts";
import type { Operation } from "./operation.ts";

/** A smaller step holds nothing up for long enough to matter. */
const TOLERANCE_MS = 30 * SECOND;
/** Processes that share a clock all see one step, within this of each other. */
const SAME_STEP_MS = 5 * MINUTE;

/** The clock has been set back by `ms`. Listeners move what is waiting by as much, so that it waits no longer. */
export const clockSetBack = new Hook<{ readonly ms: number }>();

/** Notices when the clock is set back, while this process runs or while none did. */
export class ClockWatch {
  #last: Date | undefined;
  #behindMs = 0;
  #hasStarted = false;
  /** The latest step that this process knows to have been dealt with. */
  #knownStep: number | undefined;

  /** Notes the time, and says whether `reconcile` must run before anything else does. */
  look(now: Date): boolean {
    this.#behindMs += stepBetween(this.#last, now);
    this.#last = now;
    return this.#behindMs > 0 || !this.#hasStarted;
  }

  /** Gives a function to call once the operation is committed. */
  async reconcile(op: Operation): Promise<() => void> {
    const seenMs = this.#behindMs;
    const { seenAt, setBackAt } = await op.db.selectFrom("clock").selectAll().executeTakeFirstOrThrow();
    const step = setBackAt?.getTime();
    const anotherHasSeenIt = step && step !== this.#knownStep && Math.abs(op.now.getTime() - step) < SAME_STEP_MS;
    const ms = !this.#hasStarted ? stepBetween(seenAt, op.now) : anotherHasSeenIt ? 0 : seenMs;
    if (ms > 0) {
      await op.db.updateTable("clock").set({ seenAt: op.now, setBackAt: op.now }).execute();
      await op.transaction
        .undoable(() => clockSetBack.run(op, { ms }))
        .catch((err: unknown) => {
          if (isOutage(err)) throw err;
          // Every operation waits for this one, so it must not fail for good.
          op.logger.error({ err }, "What was waiting could not be moved back with the clock");
        });
    }
    return () => {
      this.#behindMs -= seenMs;
      this.#hasStarted = true;
      this.#knownStep = ms > 0 ? op.now.getTime() : step;
    };
  }
}

/** Stores the time, so that the next process to start can tell whether the clock has gone back. */
export async function noteTime(op: Operation): Promise<void> {
  await op.db.updateTable("clock").set({ seenAt: op.now }).execute();
}

/** A time in SQL, moved back with the clock. */
export function earlierBy(ms: number, column: string): RawBuilder<Date> {
  return sql`${sql.ref(column)} - make_interval(secs => ${ms / SECOND})`;
}

function stepBetween(before: Date | null | undefined, now: Date): number {
  const ms = before ? before.getTime() - now.getTime() : 0;
  return ms > TOLERANCE_MS ? ms : 0;
}
