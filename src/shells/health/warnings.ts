import type { JSONColumnType, Selectable } from "kysely";
import { describeDuration, nextTimeOfDay } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import { clearDeadline, setDeadline } from "../../kernel/queue/deadlines.ts";
import { clean } from "../../kernel/wording/plain.ts";
import { tellDispatch } from "../../paging/notices.ts";
import { toAddress } from "../../paging/recipients.ts";

/** Each is also a gauge in /metrics. The summaries name nobody, since /readyz shows them to anyone. */
export const WARNINGS = {
  files_refused: "The center's files are REFUSED, and the last good ones are in force",
  rows_refused: "Some of the list of people is REFUSED, so someone may not be paged as it says",
  disk_low: "The database's disk is nearly FULL. When it is full, nobody can be paged",
  map_unread: "A map file cannot be read. Pages still go, but legals may not be placed or checked",
  replies_refused:
    "Telnyx's webhooks are being REFUSED, so replies to its number are LOST. Check TELNYX_PUBLIC_KEY and the clock",
  texts_unchecked:
    "Twilio cannot be asked for missed texts, so one that does not come by itself is NOT SEEN for now",
};
export type WarningKind = keyof typeof WARNINGS;

interface WarningsTable {
  kind: WarningKind;
  details: JSONColumnType<readonly string[]>;
  since: Date;
}

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    warnings: WarningsTable;
  }
}

/** Something that is wrong, and does not yet stop pages. */
export interface Warning extends Selectable<WarningsTable> {
  readonly summary: string;
}

const MOST_DETAILS = 5;

/** It stands until it is cleared, and dispatch is reminded of it daily. Says whether it is new. */
export async function raiseWarning(op: Operation, kind: WarningKind, all: readonly string[]): Promise<boolean> {
  const isNew = !(await readWarnings(op)).some((warning) => warning.kind === kind);
  const details = JSON.stringify(all.slice(0, MOST_DETAILS).map(clean));
  await op.db
    .insertInto("warnings")
    .values({ kind, details, since: op.now })
    .onConflict((conflict) => conflict.column("kind").doUpdateSet({ details }))
    .execute();
  await setDeadline(op, warningReminder, kind, nextReminder(op), "keep");
  return isNew;
}

export async function clearWarning(op: Operation, kind: WarningKind): Promise<void> {
  await op.db.deleteFrom("warnings").where("kind", "=", kind).execute();
  await clearDeadline(op, warningReminder, kind);
}

export async function readWarnings(op: Operation): Promise<Warning[]> {
  const rows = await op.db.selectFrom("warnings").selectAll().orderBy("kind").execute();
  return rows.map((row) => ({ ...row, summary: WARNINGS[row.kind] }));
}

/** The paging-failed list hears too, since whoever looks after the server is seldom at the desk. */
export async function tellOfWarning(op: Operation, kind: string): Promise<void> {
  const warning = (await readWarnings(op)).find((standing) => standing.kind === kind);
  if (!warning) return;
  const { summary, details, since } = warning;
  const age = since < op.now ? describeDuration(op.now.getTime() - since.getTime()) : "";
  const notice = { title: summary, template: "warning", variables: { summary, details, age } };
  await tellDispatch(op, notice, op.center.config.pagingFailed.emails.map(toAddress));
}

/** Raises a warning and tells of it if it is new or, with no details, clears it. */
export async function setWarning(
  op: Operation,
  kind: WarningKind,
  details: readonly string[] | undefined,
): Promise<void> {
  if (!details) await clearWarning(op, kind);
  else if (await raiseWarning(op, kind, details)) await tellOfWarning(op, kind);
}

export const warningReminder: Deadline = {
  kind: "warning.remind",
  keepsItsDate: true,
  async fire(op, kind) {
    await tellOfWarning(op, kind);
    await setDeadline(op, warningReminder, kind, nextReminder(op));
  },
};

function nextReminder({ center, now }: Operation): Date {
  return nextTimeOfDay(now, center.config.pagingFailed.digestAt, center.timeZone);
}
