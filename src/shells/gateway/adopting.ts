import { filesAdopted } from "../../center/center.ts";
import { readEntries } from "../../center/directory/store.ts";
import { findEmptyPlaces } from "../../center/gaps.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import { scheduleRecurring } from "../../kernel/queue/deadlines.ts";
import { changePeople } from "../../procedures/people/changing.ts";
import type { WarningKind } from "../health/warnings.ts";
import { clearWarning, raiseWarning } from "../health/warnings.ts";
import type { Settings } from "../settings/settings.ts";
import { channelsIn } from "../settings/settings.ts";
import { newAmong } from "./file-problems.ts";
import type { Files } from "./files.ts";
import { saveGoodFiles } from "./good-files.ts";
import { review } from "./review.ts";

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
