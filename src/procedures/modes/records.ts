import { inZone, timeOfDay } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { checklistOf, type Step, stepsLeft } from "./checklist.ts";
import { describeStaffing, type Staffing, staffingOf } from "./staffing.ts";
import type { Change } from "./tables.ts";
import { MODE_NAMES } from "./wording.ts";

/** A change of mode, and all that was done about it. */
interface ChangeRecord extends Change {
  readonly steps: readonly Step[];
  readonly staffing: Staffing;
  readonly finished: boolean;
}

export async function recordOf(op: Operation, change: Change): Promise<ChangeRecord> {
  const steps = await checklistOf(op, change);
  return { ...change, steps, staffing: await staffingOf(op, change), finished: stepsLeft(steps).length === 0 };
}

export async function changeByCode(op: Operation, code: number | string): Promise<Change> {
  const change = /^\d{1,9}$/.test(String(code))
    ? await op.db.selectFrom("modeChanges").selectAll().where("code", "=", Number(code)).executeTakeFirst()
    : undefined;
  if (!change) throw new Refusal("not-found", `No change of mode has the code ${code}.`);
  return change;
}

/** The last change of each zone that has had one, oldest first. */
export async function latestChanges(op: Operation): Promise<Change[]> {
  const changes = await op.db
    .selectFrom("modeChanges")
    .selectAll()
    .distinctOn("zoneId")
    .orderBy("zoneId")
    .orderBy("code", "desc")
    .execute();
  return changes.sort((a, b) => a.code - b.code);
}

/** 1042 (Inland Zone, High) */
export function describeChange({ code, zoneName, toMode }: Change): string {
  return `${code} (${zoneName}, ${MODE_NAMES[toMode]})`;
}

/** Plain text for paper, so every time carries its date. */
export function printRecord({ center }: Operation, record: ChangeRecord): string {
  const stamp = (at: Date): string =>
    `${inZone(at, center.timeZone).toPlainDate()} ${timeOfDay(at, center.timeZone)}`;
  const step = ({ id, label, done }: Step): string =>
    done
      ? `[x] ${id}: ${label} - ${done.by}, ${stamp(done.at)}${done.note && ` (${done.note})`}`
      : `[ ] ${id}: ${label}`;
  return [
    [
      `${center.name}: dispatch mode record ${record.code}, ${record.finished ? "finished" : "NOT FINISHED"}`,
      `${record.zoneName}: ${MODE_NAMES[record.fromMode]} to ${MODE_NAMES[record.toMode]}, ${stamp(record.at)}, by ${record.byName}`,
      `Why: ${record.why}`,
    ],
    record.evidence,
    [`Radio: "${record.radio}"`],
    record.steps.map(step),
    describeStaffing(record.staffing),
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}
