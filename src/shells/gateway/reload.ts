import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { TONEOUT } from "../../center/actors.ts";
import type { Contents } from "../../center/files/sources.ts";
import { disk, recording } from "../../center/files/sources.ts";
import { MINUTE, SECOND, within } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import { once } from "../../kernel/operations/once.ts";
import type { Operator } from "../../kernel/operations/operation.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import { every } from "../../kernel/queue/pump.ts";
import { throttledErrorLog } from "../settings/logger.ts";
import type { Settings } from "../settings/settings.ts";
import type { Adopted } from "./adopting.ts";
import { adopt } from "./adopting.ts";
import { newAmong, reportProblems } from "./file-problems.ts";
import type { Files } from "./files.ts";
import { readFiles } from "./files.ts";

const LOOK_EVERY_MS = SECOND;

export interface ReloadOptions {
  readonly settings: Settings;
  readonly operator: Operator;
  readonly deadlines: readonly Deadline[];
  /** As they were on the disk at start, usable or not. */
  readonly files: Files;
  /** What was found in them then. */
  readonly found: Pick<Adopted, "badRows" | "doubts">;
}

/** Takes up changed files. Polling, unlike a watcher, also sees an editor's rename, a mount and a network share. */
export function watchFiles({ settings, operator, deadlines, files: atStart, found: foundAtStart }: ReloadOptions): {
  stop(): Promise<void>;
} {
  const { logger } = operator;
  let handled = atStart;
  let found = foundAtStart;
  let isStopped = false;

  async function look(): Promise<void> {
    if (await isAsItWas(handled)) return;
    const files = await readFiles(settings, logger);
    // A file that is still changing may be half written.
    await sleep(LOOK_EVERY_MS);
    if (!(await isAsItWas(files)) || isStopped) return;

    const change = `${fingerprint(handled)}:${fingerprint(files)}`;
    const { badRows, doubts } = await operator.operate(TONEOUT, async (acting) => {
      const { op, ...now } = await adopt(acting, settings, deadlines, files);
      // Every gateway sees the same change within moments, and one notice is enough.
      await once(op, `reload:${change}:${Math.floor(op.now.getTime() / MINUTE)}`, null, async () => {
        if (files.usable) await log(op, "files.reloaded", "The center's files were reloaded");
        await reportProblems(op, "files-refused", files.problems);
        await reportProblems(op, "rows-refused", newAmong(now.badRows, found.badRows));
        await reportProblems(op, "files-doubtful", newAmong(now.doubts, [...found.doubts, ...now.told]));
      });
      return now;
    });
    handled = files;
    found = { badRows, doubts: files.usable ? doubts : found.doubts };
    if (files.usable) logger.info({ warnings: [...badRows, ...doubts] }, "The center's files were reloaded");
    else logger.error({ problems: files.problems }, "The center's changed files were refused");
  }

  const looking = every(LOOK_EVERY_MS, look, throttledErrorLog(logger, "The center's files could not be reloaded"));
  return {
    async stop() {
      isStopped = true;
      // A read that hangs is not waited for.
      await within(2 * LOOK_EVERY_MS, looking.stop());
    },
  };
}

/** Whether every path that was read, or could not be, would now give the same. */
async function isAsItWas({ contents }: Files): Promise<boolean> {
  const now: Contents = {};
  const source = recording(disk, now);
  for (const [path, { kind }] of Object.entries(contents)) await source[kind](path).catch(() => {});
  return isDeepStrictEqual(now, contents);
}

function fingerprint({ contents }: Files): string {
  return createHash("sha256").update(JSON.stringify(contents)).digest("hex");
}
