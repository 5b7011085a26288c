import type { Center } from "../../center/center.ts";
import type { Problem } from "../../center/config.ts";
import { problemIf } from "../../center/config.ts";
import type { Entry } from "../../center/directory/listing.ts";
import { isActive, peopleOf } from "../../center/directory/listing.ts";
import { FROM_FILE, merge } from "../../center/directory/merging.ts";
import { describeRowProblems, readRows } from "../../center/directory/rows.ts";
import { findGaps, findMisspeltGroups, findUnusedContacts } from "../../center/gaps.ts";
import type { ChannelName } from "../../kernel/channels.ts";
import type { Files } from "./files.ts";
import { PROCEDURES } from "./procedures.ts";

/** What a center's files come to, with the people whom the database already holds. */
export interface Review {
  readonly center: Center;
  readonly entries: readonly Entry[];
  /** Rows of the list of people that are not applied, or not in full. */
  readonly badRows: readonly string[];
  /** What is allowed, and is surely not meant. */
  readonly gaps: readonly string[];
  /** What is allowed, and may not be meant. */
  readonly warnings: readonly string[];
  describe(problem: Problem): string;
}

/** `written` is the center in force, which is not that of `files` if they are refused. */
export function review(
  files: Files,
  written: Center,
  stored: readonly Entry[],
  channels: readonly ChannelName[],
): Review {
  const { people: list } = files;
  const { rows, problems } = list ? readRows(list, written.config.units) : { rows: [], problems: [] };
  const merged = list
    ? merge(stored, rows, FROM_FILE)
    : { entries: stored, problems: [], indexes: new Map<string, number>() };
  const center = written.withPeople(peopleOf(merged.entries));

  function describe(problem: Problem): string {
    const [section, id, ...rest] = problem.path;
    if (section !== "people" || id === undefined) return files.describe(problem);
    const index = merged.indexes.get(String(id));
    return `${index === undefined ? "The People view:" : list?.locate([index, ...rest])} ${problem.message}`;
  }
  // With no list to go by, everything would seem to lack its people.
  const hasPeople = merged.entries.length > 0;
  return {
    center,
    entries: merged.entries,
    badRows: list ? describeRowProblems(list, [...problems, ...merged.problems]) : [],
    gaps: hasPeople ? findGaps(center, PROCEDURES, channels).map(describe) : [],
    warnings: [
      ...files.warnings,
      ...[
        ...findMisspeltGroups(center),
        ...findUnusedContacts(center, channels),
        ...merged.entries.flatMap(stillFiled),
      ].map(describe),
    ],
    describe,
  };
}

function stillFiled(entry: Entry): Problem[] {
  const message = `${entry.listing.name} has been deactivated, and is not paged. Delete the row, or reactivate them in the People view.`;
  return problemIf(
    !isActive(entry) && entry.filed !== null && entry.filed.active !== false,
    ["people", entry.id],
    message,
  );
}
