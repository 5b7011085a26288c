import { withPhone } from "../../../center/phones.ts";
import { log } from "../../../kernel/operations/log.ts";
import type { Deadline } from "../../../kernel/queue/deadlines.ts";
import { listed } from "../../../kernel/wording/plain.ts";
import { readDesk } from "../../../paging/desk.ts";
import { tellDispatch, tellPerson } from "../../../paging/notices.ts";
import { dutyDayOf } from "../config.ts";
import { readPlanning } from "../planning.ts";
import { dailyAt, isPast } from "../schedule.ts";
import { describeCenterStaffing } from "./center.ts";
import { describeStaffing, lastReportOf, readUnitsToday } from "./reports.ts";

// After a stop, either of these can come due at an hour when it would only mislead. It is then let go.

export const staffingReminder: Deadline = {
  kind: "staffing.remind",
  next: dailyAt(({ remindAt }) => remindAt),
  async fire(op) {
    const { remindAt, staffingBy } = dutyDayOf(op.center.config);
    if (!isPast(op, remindAt) || isPast(op, staffingBy)) return;
    for (const { unit, dutyOfficer, report } of await readUnitsToday(op)) {
      if (report || !dutyOfficer) continue;
      const last = await lastReportOf(op, unit.id);
      await log(op, "staffing.reminded", `Reminded ${dutyOfficer.name} to report for ${unit.name}`, unit.id);
      await tellPerson(op, dutyOfficer, {
        title: `Staffing is due: ${unit.name}`,
        template: "staffing-reminder",
        variables: { unit: unit.name, dueAt: staffingBy, last: last ? last.staffed.join(" ") || "none" : "" },
      });
    }
  },
};

export const staffingSummary: Deadline = {
  kind: "staffing.summary",
  next: dailyAt(({ staffingBy }) => staffingBy),
  async fire(op) {
    const units = await readUnitsToday(op);
    if (units.length === 0 || !isPast(op, dutyDayOf(op.center.config).staffingBy)) return;
    const missing = units.filter(({ report }) => !report);
    const variables = {
      toCall: missing.flatMap(({ dutyOfficer }) => (dutyOfficer ? [withPhone(op, dutyOfficer)] : [])),
      units: [await describeCenterStaffing(op), ...units.map(describeStaffing)],
      planningLevel: (await readPlanning(op)).level,
      outOfService: (await readDesk(op)).outSince !== null,
    };
    await log(op, "staffing.summary", `Not reported: ${listed(missing.map(({ unit }) => unit.name)) || "none"}`);
    await tellDispatch(op, { title: "Today's staffing", template: "staffing-summary", variables });
  },
};
