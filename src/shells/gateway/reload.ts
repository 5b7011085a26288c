import type { Logger } from "pino";
import { TONEOUT } from "../../center/actors.ts";
import type { Center } from "../../center/center.ts";
import { MINUTE, SECOND } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import { once } from "../../kernel/operations/once.ts";
import type { Operation, Operator } from "../../kernel/operations/operation.ts";
import { type Deadline, scheduleRecurring } from "../../kernel/queue/deadlines.ts";
import { every } from "../../kernel/queue/pump.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { tellDispatch } from "../../paging/notices.ts";
import { revokeDeparted } from "../access/credentials.ts";
import { throttledErrorLog } from "../settings/logger.ts";
import type { Settings } from "../settings/settings.ts";
import { doubtsOf, fingerprint, readFiles } from "./files.ts";

const LOOK_EVERY_MS = SECOND;
const MOST_PROBLEMS_TOLD = 5;

export interface ReloadOptions {
  readonly settings: Settings;
  readonly operator: Operator;
  readonly deadlines: readonly Deadline[];
  readonly sources: readonly string[];
  /** Those of the files as they were at start. */
  readonly doubts: readonly string[];
  readonly logger: Logger;
}

/** Takes up changed files. Polling, unlike a watcher, also sees an editor's rename, a mount and a network share. */
export function watchFiles(options: ReloadOptions): { stop(): Promise<void> } {
  const { settings, operator, deadlines, logger } = options;
  let { sources } = options;
  let handled = fingerprint(sources);
  let lastSeen = handled;
  let { doubts } = options;

  async function look(): Promise<void> {
    const [before, now] = [lastSeen, fingerprint(sources)];
    lastSeen = now;
    // A file that is still changing may be half written.
    if (now === handled || now !== before) return;

    const files = await readFiles(settings, logger);
    if (fingerprint(sources) !== now) return;
    const watched = [...new Set([...files.sources, ...(files.usable ? [] : sources)])];
    const seen = fingerprint(watched);
    const old = operator.center;
    await operator.operate(TONEOUT, async (op) => {
      const fresh = { ...op, ...files.usable };
      await adopt(fresh, deadlines);
      // Every gateway sees the same change within moments, and one notice is enough.
      await once(op, `reload:${handled}:${now}:${Math.floor(op.now.getTime() / MINUTE)}`, null, () =>
        files.usable
          ? reportReload(fresh, old, newAmong(doubtsOf(files), doubts))
          : reportRefusal(op, files.problems),
      );
    });
    [sources, handled, lastSeen] = [watched, seen, seen];
    if (!files.usable) return logger.error({ problems: files.problems }, "The center's changed files were refused");
    operator.reconfigure(files.usable);
    doubts = doubtsOf(files);
    logger.info({ warnings: doubts }, "The center's files were reloaded");
  }
  return every(LOOK_EVERY_MS, look, throttledErrorLog(logger, "The center's files could not be reloaded"));
}

/** Brings what is stored into line with the configuration, at start and after each reload. */
export async function adopt(op: Operation, deadlines: readonly Deadline[]): Promise<void> {
  await scheduleRecurring(op, deadlines);
  await revokeDeparted(op);
}

/** A row that is added above an old doubt changes its numbers, and does not make it new. */
function newAmong(doubts: readonly string[], before: readonly string[]): string[] {
  const gist = (doubt: string): string => doubt.replace(/(?:row |line |\[|:)\d+/g, "");
  return doubts.filter((doubt) => !before.map(gist).includes(gist(doubt)));
}

async function reportRefusal(op: Operation, problems: readonly string[]): Promise<void> {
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
