import type { Operation } from "./operation.ts";

export interface Listener {
  readonly hook: object;
  readonly hear: (op: Operation, event: never) => Promise<void>;
}

/** A point at which other procedures join in, inside the same operation, without being imported by it. */
export class Hook<Event> {
  /** Makes a listener, for a procedure to list under `listeners`. */
  on(hear: (op: Operation, event: Event) => Promise<void>): Listener {
    return { hook: this, hear };
  }

  async run(op: Operation, event: Event): Promise<void> {
    for (const { hook, hear } of op.listeners) if (hook === this) await hear(op, event as never);
  }
}
