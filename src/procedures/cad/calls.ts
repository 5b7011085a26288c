import type { JSONColumnType, Selectable } from "kysely";
import { after, DAY, HOUR } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Tables } from "../../kernel/store/tables.ts";
import { nameKey } from "../../kernel/wording/names.ts";
import type { SmokeReport } from "../smoke/report.ts";
import type { CadSource } from "./config.ts";
import type { CadReading } from "./reading.ts";

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    cadIncidents: {
      sourceId: string;
      key: string;
      pageId: string;
      report: JSONColumnType<SmokeReport>;
      /** Every subject that it has come under. */
      subjects: string[];
      /** Of its latest page, without the subject. */
      digest: string;
      /** The county has sent its closing report. */
      isClosed: boolean;
      seenAt: Date;
    };
  }
}

/** A county's call that has been paged. */
export type KnownCall = Selectable<Tables["cadIncidents"]>;

/** How long after its last page a call is still the same incident. Counties reuse their numbers. */
const SAME_FOR_MS = { byNumber: DAY, byPlace: 2 * HOUR };
const KEY_LIMIT = 200;

/** A call that came with only an address is the same call once it has coordinates too. */
function keysOf({ incident, report, digest }: CadReading): string[] {
  if (incident) return [incident.slice(0, KEY_LIMIT)];
  if (!report) return [];
  // The addresses of two fires may have been cut to the same few letters.
  if (report.isIncomplete) return [digest];
  const { legal, location } = report;
  return [legal || location, location || legal].map((place) => nameKey(place).slice(0, KEY_LIMIT));
}

export function knownCall(op: Operation, source: CadSource, reading: CadReading): Promise<KnownCall | undefined> {
  return op.db
    .selectFrom("cadIncidents")
    .selectAll()
    .where("sourceId", "=", source.id)
    .where("key", "=", ({ fn, val }) => fn.any(val(keysOf(reading))))
    .where("seenAt", ">", after(op.now, -SAME_FOR_MS[reading.incident ? "byNumber" : "byPlace"]))
    .orderBy("seenAt", "desc")
    .executeTakeFirst();
}

/** It is kept under this page's key, and under the one by which it was known before. */
export async function rememberCall(
  op: Operation,
  source: CadSource,
  reading: CadReading,
  { pageId, report }: Pick<KnownCall, "pageId" | "report">,
  earlier: KnownCall | undefined,
): Promise<void> {
  const subjects = [...new Set([...(earlier?.subjects ?? []), reading.subject])];
  const { digest, kind } = reading;
  const call = {
    pageId,
    report: JSON.stringify(report),
    subjects,
    digest,
    isClosed: kind === "closing",
    seenAt: op.now,
  };
  const keys = new Set([...keysOf(reading).slice(0, 1), ...(earlier ? [earlier.key] : [])]);
  await op.db
    .insertInto("cadIncidents")
    .values([...keys].map((key) => ({ ...call, sourceId: source.id, key })))
    .onConflict((conflict) => conflict.columns(["sourceId", "key"]).doUpdateSet(call))
    .execute();
}
