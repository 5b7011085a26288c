import { isDispatcher } from "../../../center/actors.ts";
import { log } from "../../../kernel/operations/log.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { hasWords } from "../../../kernel/wording/plain.ts";
import { readDesk } from "../../../paging/desk.ts";
import { dayOf } from "../schedule.ts";
import { describeShifts } from "../shifts.ts";
import { lastReportOf, storeReport } from "./reports.ts";

/** No unit's id, which starts with a letter or a digit. */
const CENTER = "(center)";

/** The center reports its own day in free words: the forest's duty officer, aircraft, who is at the desk. */
export async function fileCenterStaffing(op: Operation, note: string): Promise<string> {
  if (!isDispatcher(op.actor))
    throw new Refusal("forbidden", "Nothing changed: only a dispatcher reports for the center.");
  if (!hasWords(note))
    throw new Refusal(
      "invalid",
      "Nothing changed. Send DAILY CENTER and its duty officer, aircraft and dispatchers.",
    );
  await storeReport(op, { unitId: CENTER, day: dayOf(op), staffed: [], note, at: op.now });
  const line = await describeCenterStaffing(op);
  await log(op, "staffing.reported", line);
  return `Recorded. ${line}`;
}

export async function describeCenterStaffing(op: Operation): Promise<string> {
  const report = await lastReportOf(op, CENTER);
  const { shifts } = await readDesk(op);
  const said =
    report?.day === dayOf(op) ? `${report.note}.` : "to add its duty officer and aircraft, send DAILY CENTER.";
  return `${op.center.name}: ${said}${shifts.length > 0 ? ` ${describeShifts(op, shifts)}` : ""}`;
}
