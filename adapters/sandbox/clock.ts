import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import type { Clock } from "../../src/kernel/clock.ts";

/** Real time, plus however far the visitor has skipped ahead. That is kept on disk, so a restart goes on from it. */
export class SandboxClock implements Clock {
  readonly #file: string;
  #aheadMs: number;

  constructor(file: string) {
    this.#file = file;
    this.#aheadMs = existsSync(file) ? Number(readFileSync(file, "utf8")) || 0 : 0;
  }

  now(): Date {
    return new Date(Date.now() + this.#aheadMs);
  }

  moveTo(time: Date): void {
    this.#aheadMs = Math.max(this.#aheadMs, time.getTime() - Date.now());
    mkdirSync(dirname(this.#file), { recursive: true });
    writeFileSync(this.#file, String(this.#aheadMs));
  }
}
