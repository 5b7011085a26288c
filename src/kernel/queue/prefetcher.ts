import type { Operator } from "../operations/operation.ts";
import { prefetchContextOf } from "../operations/prefetch.ts";
import { type Deadline, type Due, dueDeadlines, fireOrPostpone } from "./deadlines.ts";

/**
 * Runs the deadlines that prefetch, each by itself, so that a slow service holds up nothing else.
 * Nothing is claimed: the row stays until it fires, so a process that dies leaves it due for the next, and
 * of two processes that prefetch for it, only the first to finish finds it there.
 */
export class Prefetcher {
  readonly #operator: Operator;
  readonly #deadlines: readonly Deadline[];
  readonly #onError: (error: unknown) => void;
  readonly #underWay = new Set<string>();
  #stopped = false;

  constructor(operator: Operator, deadlines: readonly Deadline[], onError: (error: unknown) => void) {
    this.#operator = operator;
    this.#deadlines = deadlines.filter(({ prefetch }) => prefetch);
    this.#onError = onError;
  }

  get isBusy(): boolean {
    return this.#underWay.size > 0;
  }

  /** Starts on whatever is due, and waits for none of it. */
  async start(): Promise<void> {
    if (this.#deadlines.length === 0) return;
    const { db, clock } = this.#operator;
    // One that ends while the query runs may still be in its answer.
    const busy = new Set(this.#underWay);
    const kinds = this.#deadlines.map(({ kind }) => kind);
    for (const due of await dueDeadlines(db, clock.now()).where("kind", "in", kinds).execute()) {
      const name = `${due.kind} ${due.key}`;
      if (busy.has(name)) continue;
      this.#underWay.add(name);
      void this.#run(due)
        .catch(this.#onError)
        .finally(() => this.#underWay.delete(name));
    }
  }

  /** What is still being prefetched is dropped, and stays due. */
  stop(): void {
    this.#stopped = true;
  }

  async #run(due: Due): Promise<void> {
    const deadline = this.#deadlines.find(({ kind }) => kind === due.kind);
    const prefetched = (async () => deadline?.prefetch?.(prefetchContextOf(this.#operator), due.key))();
    await Promise.allSettled([prefetched]);
    if (this.#stopped) return;
    await this.#operator.operate(this.#operator.self, async (op) => {
      // It may have been fired, cleared or moved meanwhile.
      const stillDue = await dueDeadlines(op.db, op.now)
        .where((row) => row.and(due))
        .executeTakeFirst();
      if (stillDue) await fireOrPostpone(op, deadline, due, prefetched);
    });
  }
}
