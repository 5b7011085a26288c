import { filesAdopted } from "../../center/center.ts";
import { readEntries } from "../../center/directory/store.ts";
import { findEmptyPlaces } from "../../center/gaps.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import { scheduleRecurring } from "../../kernel/queue/deadlines.ts";
import { folded } from "../../kernel/wording/folding.ts";
import { tellDispatch } from "../../paging/notices.ts";
import { changePeople } from "../../procedures/people/changing.ts";
import type { WarningKind } from "../health/warnings.ts";
import { clearWarning, raiseWarning } from "../health/warnings.ts";
import type { Settings } from "../settings/settings.ts";
import { channelsIn } from "../settings/settings.ts";
import type { Files } from "./files.ts";
import { saveGoodFiles } from "./good-files.ts";
import { review } from "./review.ts";

const MOST_PROBLEMS_TOLD = 5;

export interface Adopted {
  /** On the new setup. */
  readonly op: Operation;
  readonly badRows: readonly string[];
  /** All that is allowed in the files, and is probably not meant. */
  readonly doubts: readonly string[];
  /** Those of them that a removal has brought about, of which dispatch has been told in other words. */
  readonly told: readonly string[];
  /** The kinds of warning that did not stand before. */
  readonly raised: readonly WarningKind[];
}

/**
 * Brings what is stored into line with the files, at start and after each change. Their list of people is imported even
 * if the rest is refused, since a removal must not wait for some other mistake to be mended.
 */
export async function adopt(
  acting: Operation,
  settings: Settings,
  deadlines: readonly Deadline[],
  files: Files,
): Promise<Adopted> {
  const before = await acting.revise(files.usable);
  const stored = await readEntries(before.db);
  const { entries, badRows, gaps, warnings, center, describe } = review(
    files,
    before.center,
    stored,
    channelsIn(settings),
  );
  const asFile = { ...before, actor: { ...before.actor, name: "the center's file" } };
  const op = { ...(await changePeople(asFile, stored, entries)), actor: before.actor };
  await scheduleRecurring(op, deadlines);
  await filesAdopted.run(op, undefined);
  if (files.usable) await saveGoodFiles(op, settings, files);

  const raised: WarningKind[] = [];
  for (const [kind, details] of [
    ["files_refused", files.problems],
    ["rows_refused", badRows],
  ] as const) {
    if (details.length === 0) await clearWarning(op, kind);
    else if (await raiseWarning(op, kind, details)) raised.push(kind);
  }
  const emptied = newAmong(findEmptyPlaces(center).map(describe), findEmptyPlaces(before.center).map(describe));
  return { op, badRows, doubts: files.usable ? [...gaps, ...warnings] : [], told: emptied, raised };
}

/** A row that is added above an old problem changes its numbers, and does not make it new. */
export function newAmong(problems: readonly string[], before: readonly string[]): string[] {
  const gist = (problem: string): string => problem.replace(/(?:row |line |\[|:)\d+| Nearest: .*/g, "");
  const known = new Set(before.map(gist));
  return problems.filter((problem) => !known.has(gist(problem)));
}

const REPORTS = {
  "files-refused": "A changed file was refused",
  "rows-refused": "Some of the list of people was refused",
  "files-doubtful": "A changed file may leave someone out",
};

export async function reportProblems(
  op: Operation,
  template: keyof typeof REPORTS,
  all: readonly string[],
): Promise<void> {
  if (all.length === 0) return;
  if (template !== "files-doubtful") await log(op, "files.refused", all.join("\n"));
  const problems = folded(all);
  const variables = {
    problems: problems.slice(0, MOST_PROBLEMS_TOLD),
    more: Math.max(0, problems.length - MOST_PROBLEMS_TOLD),
  };
  await tellDispatch(op, { title: REPORTS[template], priority: "announcement", template, variables });
}
