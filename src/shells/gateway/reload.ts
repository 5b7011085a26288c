import { createHash } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { TONEOUT } from "../../center/actors.ts";
import type { Center } from "../../center/center.ts";
import type { Contents } from "../../center/files/sources.ts";
import { disk, recording } from "../../center/files/sources.ts";
import { MINUTE, SECOND, within } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import { once } from "../../kernel/operations/once.ts";
import type { Operation, Operator } from "../../kernel/operations/operation.ts";
import { type Deadline, scheduleRecurring } from "../../kernel/queue/deadlines.ts";
import { every } from "../../kernel/queue/pump.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { tellDispatch } from "../../paging/notices.ts";
import { revokeDeparted } from "../access/credentials.ts";
import { clearWarning, raiseWarning } from "../health/warnings.ts";
import { throttledErrorLog } from "../settings/logger.ts";
import type { Settings } from "../settings/settings.ts";
import type { Files } from "./files.ts";
import { doubtsOf, readFiles } from "./files.ts";
import { saveGoodFiles } from "./good-files.ts";

const LOOK_EVERY_MS = SECOND;
const MOST_PROBLEMS_TOLD = 5;

export interface ReloadOptions {
  readonly settings: Settings;
  readonly operator: Operator;
  readonly deadlines: readonly Deadline[];
  /** As they were on the disk at start, usable or not. */
  readonly files: Files;
}

/** Takes up changed files. Polling, unlike a watcher, also sees an editor's rename, a mount and a network share. */
export function watchFiles({ settings, operator, deadlines, files: atStart }: ReloadOptions): {
  stop(): Promise<void>;
} {
  const { logger } = operator;
  let handled = atStart;
  let doubts = doubtsOf(atStart);
  let isStopped = false;

  async function look(): Promise<void> {
    if (await isAsItWas(handled)) return;
    const files = await readFiles(settings, logger);
    // A file that is still changing may be half written.
    await sleep(LOOK_EVERY_MS);
    if (!(await isAsItWas(files)) || isStopped) return;

    const old = operator.center;
    const change = `${fingerprint(handled)}:${fingerprint(files)}`;
    await operator.operate(TONEOUT, async (op) => {
      const fresh = { ...op, ...files.usable };
      await adopt(fresh, settings, deadlines, files);
      // Every gateway sees the same change within moments, and one notice is enough.
      await once(op, `reload:${change}:${Math.floor(op.now.getTime() / MINUTE)}`, null, () =>
        files.usable
          ? reportReload(fresh, old, newAmong(doubtsOf(files), doubts))
          : reportRefusal(op, files.problems),
      );
    });
    handled = files;
    if (!files.usable) return logger.error({ problems: files.problems }, "The center's changed files were refused");
    operator.reconfigure(files.usable);
    doubts = doubtsOf(files);
    logger.info({ warnings: doubts }, "The center's files were reloaded");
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

/** Brings what is stored into line with the files, at start and after each change. Says whether a refusal is news. */
export async function adopt(
  op: Operation,
  settings: Settings,
  deadlines: readonly Deadline[],
  files: Files,
): Promise<boolean> {
  await scheduleRecurring(op, deadlines);
  await revokeDeparted(op);
  if (!files.usable) return raiseWarning(op, "files_refused", files.problems);
  await saveGoodFiles(op, settings, files);
  await clearWarning(op, "files_refused");
  return false;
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

/** A row that is added above an old doubt changes its numbers, and does not make it new. */
function newAmong(doubts: readonly string[], before: readonly string[]): string[] {
  const gist = (doubt: string): string => doubt.replace(/(?:row |line |\[|:)\d+/g, "");
  return doubts.filter((doubt) => !before.map(gist).includes(gist(doubt)));
}

export async function reportRefusal(op: Operation, problems: readonly string[]): Promise<void> {
  await log(op, "files.refused", problems.join("\n"));
  await tellOf(op, problems, "A changed file was refused", "files-refused");
}

async function reportReload(op: Operation, old: Center, doubts: readonly string[]): Promise<void> {
  const names = listed(old.config.people.filter(({ id }) => !op.center.person(id)).map(({ name }) => name));
  await log(op, "files.reloaded", `The center's files were reloaded${names && `. No longer listed: ${names}`}`);
  if (names)
    await tellDispatch(op, {
      title: "People were removed from the list",
      template: "people-removed",
      variables: { names },
    });
  if (doubts.length > 0) await tellOf(op, doubts, "A changed file may leave someone out", "files-doubtful");
}

async function tellOf(op: Operation, problems: readonly string[], title: string, template: string): Promise<void> {
  const variables = {
    problems: problems.slice(0, MOST_PROBLEMS_TOLD),
    more: Math.max(0, problems.length - MOST_PROBLEMS_TOLD),
  };
  await tellDispatch(op, { title, priority: "announcement", template, variables });
}
