import { createHash } from "node:crypto";
import { after, MINUTE } from "../../kernel/clock.ts";
import type { Via } from "../../kernel/operations/actor.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { oneLine } from "../../kernel/wording/plain.ts";
import type { Page } from "../../paging/tables.ts";
import type { SmokeReport } from "./report.ts";

const SAME_WITHIN_MS = MINUTE;
/** A program has Idempotency-Key for this, and the console uses it. */
const TYPED_BY: readonly Via[] = ["sms", "slack", "discord", "email"];

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    typedReports: { pageId: string; digest: string };
  }
}

/**
 * The page of this very report, if its writer sent it in the minute before: they took the silence for a failure.
 * Of a text that came late, that is also any copy that they have sent since.
 */
export async function justPaged(op: Operation, report: SmokeReport): Promise<Page | undefined> {
  if (!TYPED_BY.includes(op.actor.via)) return undefined;
  return (
    op.db
      .selectFrom("typedReports")
      .innerJoin("pages", "pages.id", "pageId")
      .selectAll("pages")
      .where("digest", "=", digestOf(op, report))
      .where((row) => row.between("createdAt", after(op.actor.writtenAt ?? op.now, -SAME_WITHIN_MS), op.now))
      // One that has been stood down may be sent again, but not by a text from before that.
      .where((row) => row("closedAt", "is", null).or("closedAt", ">", op.actor.writtenAt ?? op.now))
      .executeTakeFirst()
  );
}

export async function rememberTyped(op: Operation, report: SmokeReport, { id: pageId }: Page): Promise<void> {
  if (!TYPED_BY.includes(op.actor.via)) return;
  await op.db
    .insertInto("typedReports")
    .values({ pageId, digest: digestOf(op, report) })
    .execute();
}

/** Letter case and spacing do not count. Every other mark does, since one may be a decimal point or a minus sign. */
function digestOf({ actor }: Operation, report: SmokeReport): string {
  const { responseZone, location, legal, resources, remarks, frequencies = {} } = report;
  const fields = [responseZone, location, legal, resources.join(" "), remarks, ...Object.values(frequencies)];
  const words = fields.map((field = "") =>
    oneLine(field)
      .toLowerCase()
      .replace(/[.!]+$/, ""),
  );
  return createHash("sha256")
    .update(JSON.stringify([actor.id, words]))
    .digest("base64");
}
