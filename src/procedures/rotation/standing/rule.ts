import type { AgencyRecord, RecordKind } from "../tables.ts";

const LADDER = ["warning", "suspension"] as const;

export interface Standing {
  readonly bar: "suspended" | "removed" | undefined;
  /** When a suspension ends. */
  readonly until: Date | undefined;
  readonly violations: number;
  readonly missedRefresher: boolean;
  /** Ratings that were missing before this have been answered for. */
  readonly lastSuspendedAt: Date | undefined;
}

/** Reads one agency's records, oldest first. An agency that is taken back after removal starts the ladder anew. */
export function standingOf(records: readonly AgencyRecord[], now: Date): Standing {
  let removed = false;
  let until: Date | undefined;
  let violations = 0;
  let missedRefresher = false;
  for (const record of records) {
    if (record.violation) violations += 1;
    if (record.kind === "removal") removed = true;
    if (record.kind.startsWith("refresher")) missedRefresher = record.kind === "refresher-missed";
    if (record.until && record.until > (until ?? now)) until = record.until;
    if (record.kind === "reinstatement") {
      if (removed) [violations, missedRefresher] = [0, false];
      removed = false;
      until = undefined;
    }
  }
  return {
    bar: removed ? "removed" : until && "suspended",
    until: removed ? undefined : until,
    violations,
    missedRefresher,
    lastSuspendedAt: records.findLast(({ kind, violation }) => kind === "suspension" && !violation)?.at,
  };
}

/** What one more violation brings. */
export function nextRung({ violations }: Standing): RecordKind {
  return LADDER[violations] ?? "removal";
}
