import { statfs } from "node:fs/promises";
import { TONEOUT } from "../../center/actors.ts";
import { SECOND } from "../../kernel/clock.ts";
import type { Operation, Operator } from "../../kernel/operations/operation.ts";
import { every } from "../../kernel/queue/pump.ts";
import { throttledErrorLog } from "../settings/logger.ts";
import { clearWarning, raiseWarning, tellOfWarning } from "./warnings.ts";

const LOOK_EVERY_MS = 15 * SECOND;
const MB = 1_000_000;
/** A tenth of the disk, within these. PostgreSQL's write-ahead log alone can grow by a gigabyte. */
const LOW_BYTES = { least: 100 * MB, most: 2000 * MB };
/** So that a disk which hovers at the mark does not warn again and again. */
const CLEAR_AT = 1.25;

/** Warns while the disk of the built-in database is nearly full. */
export function watchDisk(operator: Operator, folder: string): { stop(): Promise<void> } {
  let wasLow: boolean | undefined;
  async function look(): Promise<void> {
    const { bavail, blocks, bsize } = await statfs(folder);
    const [free, size] = [bavail * bsize, blocks * bsize];
    const isLow = isNearlyFull(wasLow ? free / CLEAR_AT : free, size);
    if (isLow || wasLow !== false) await operator.operate(TONEOUT, (op) => reportDisk(op, isLow, free));
    wasLow = isLow;
  }
  return every(LOOK_EVERY_MS, look, throttledErrorLog(operator.logger, "The disk could not be checked"));
}

export function isNearlyFull(freeBytes: number, sizeBytes: number): boolean {
  return freeBytes < Math.min(LOW_BYTES.most, Math.max(LOW_BYTES.least, sizeBytes / 10));
}

export async function reportDisk(op: Operation, isLow: boolean, freeBytes: number): Promise<void> {
  if (!isLow) return clearWarning(op, "disk_low");
  const left = `${Math.floor(freeBytes / MB)} MB are left. Free some space on the disk of TONEOUT_DATA_DIR.`;
  if (!(await raiseWarning(op, "disk_low", [left]))) return;
  op.logger.warn(`The disk is nearly full: ${left}`);
  await tellOfWarning(op, "disk_low");
}
