/**
 * Runs `step` until it finds no more to do, one run at a time. A nudge that comes during a run causes
 * another, so no wake-up is lost and any number of them cost little.
 */
export class Pump {
  readonly #step: () => Promise<boolean>;
  readonly #onError: (error: unknown) => void;
  #running: Promise<void> | undefined;
  #nudged = false;
  #stopped = false;

  constructor(step: () => Promise<boolean>, onError: (error: unknown) => void) {
    this.#step = step;
    this.#onError = onError;
  }

  nudge(): void {
    if (this.#stopped) return;
    this.#nudged = true;
    this.#running ??= this.#run();
  }

  get isRunning(): boolean {
    return this.#running !== undefined;
  }

  /** Resolves once the step under way has ended. */
  async stop(): Promise<void> {
    this.#stopped = true;
    await this.#running;
  }

  async #run(): Promise<void> {
    let more: boolean;
    do {
      this.#nudged = false;
      more = await this.#step().catch((error: unknown) => {
        this.#onError(error);
        return false;
      });
    } while ((more || this.#nudged) && !this.#stopped);
    this.#running = undefined;
  }
}

export interface Repeating {
  /** Runs it now, out of turn. */
  nudge(): void;
  isRunning(): boolean;
  stop(): Promise<void>;
}

/** A pump that nudges itself: now, and then every `ms`. */
export function every(ms: number, step: () => Promise<void>, onError: (error: unknown) => void): Repeating {
  const pump = new Pump(() => step().then(() => false), onError);
  const timer = setInterval(() => pump.nudge(), ms);
  pump.nudge();
  return {
    nudge: () => pump.nudge(),
    isRunning: () => pump.isRunning,
    stop() {
      clearInterval(timer);
      return pump.stop();
    },
  };
}
