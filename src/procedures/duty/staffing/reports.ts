import type { Unit } from "../../../center/people.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { readBoard, type UnitBoard } from "../../resources/board.ts";
import { describeTogether } from "../../resources/wording.ts";
import { dayOf } from "../schedule.ts";
import type { StaffingReport } from "../tables.ts";

export interface UnitToday extends UnitBoard {
  /** Undefined until it has reported today. */
  readonly report: StaffingReport | undefined;
}

/** These units; or else those that must report, and any other that has. */
export async function readUnitsToday(op: Operation, units?: readonly Unit[]): Promise<UnitToday[]> {
  const reports = await op.db.selectFrom("staffingReports").selectAll().where("day", "=", dayOf(op)).execute();
  return (await readBoard(op, units)).units
    .map((board) => ({ ...board, report: reports.find(({ unitId }) => unitId === board.unit.id) }))
    .filter(({ unit, report }) => units || unit.reportsStaffing || report);
}

export function lastReportOf(op: Operation, unitId: string): Promise<StaffingReport | undefined> {
  return op.db
    .selectFrom("staffingReports")
    .selectAll()
    .where("unitId", "=", unitId)
    .orderBy("day", "desc")
    .limit(1)
    .executeTakeFirst();
}

export async function storeReport(op: Operation, report: StaffingReport): Promise<void> {
  const row = { ...report, staffed: JSON.stringify(report.staffed) };
  await op.db
    .insertInto("staffingReports")
    .values(row)
    .onConflict((conflict) => conflict.columns(["unitId", "day"]).doUpdateSet(row))
    .execute();
}

/** "North Zone (North Zone FDO): E-654 O-3 available; E-642 out of service." */
export function describeStaffing({ unit, dutyOfficer, resources, report }: UnitToday): string {
  const heading = `${unit.name} (${dutyOfficer?.name ?? "no duty officer"})`;
  if (!report) return `${heading}: NOT REPORTED.`;
  const staffing = describeTogether(resources).join("; ") || "no resources";
  return `${heading}: ${staffing}.${report.note && ` Note: ${report.note}`}`;
}
