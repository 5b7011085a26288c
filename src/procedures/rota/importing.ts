import { isManager } from "../../center/actors.ts";
import { personTitled, unfitFor } from "../../center/rota/duties.ts";
import type { Shift } from "../../center/rota/tables.ts";
import { selectShifts } from "../../center/rota/tables.ts";
import type { Period } from "../../kernel/clock.ts";
import { grouped } from "../../kernel/grouping.ts";
import { typedText } from "../../kernel/operations/limits.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { suggestion } from "../../kernel/wording/names.ts";
import { counted } from "../../kernel/wording/plain.ts";
import type { ImportReport } from "../contract/inputs.ts";
import { importReport, readUpload, UPLOAD_LIMIT_BYTES, upload } from "../contract/inputs.ts";
import type { Route } from "../contract/route.ts";
import { route } from "../contract/route.ts";
import type { NewShift } from "./editing.ts";
import { addShifts, describePeriod, describeShift, duringLeave, requireDuty, rotaChanged } from "./editing.ts";
import { readRotaSheet } from "./sheet.ts";

function importRoute(isPreview: boolean): Route {
  return route({
    method: "POST",
    path: isPreview ? "/shifts/import/preview" : "/shifts/import",
    summary: isPreview
      ? "What importing a spreadsheet of shifts would add"
      : "Import shifts, in place of those imported before for the same days",
    may: isManager,
    readOnly: isPreview,
    bodyLimit: UPLOAD_LIMIT_BYTES,
    body: upload.extend({ duty: typedText(200).optional().describe("For rows that do not say") }),
    response: importReport,
    prefetch: (context, { body }) =>
      readUpload(body, (file, bytes) =>
        readRotaSheet(file, bytes, context.center, body.duty ? requireDuty(context, body.duty) : undefined),
      ),
    async run(op, { body }, sheet): Promise<ImportReport> {
      const problems = [...sheet.problems];
      const shifts = sheet.shifts.flatMap(({ title, place, ...shift }): NewShift[] => {
        const person = personTitled(op.center, shift.duty, title);
        const flaw = person && unfitFor(shift.duty, person);
        if (person && !flaw) return [{ ...shift, person }];
        const names = op.center.config.people.map(({ name }) => name);
        problems.push(`${place} "${title}" ${flaw ?? "matches nobody"}.${flaw ? "" : suggestion(title, names)}`);
        return [];
      });
      const { fresh, stale } = await compare(op, shifts);
      if (!isPreview) {
        await op.db
          .deleteFrom("shifts")
          .where("id", "=", ({ fn, val }) => fn.any(val(stale.map(({ id }) => id))))
          .execute();
        await addShifts(op, fresh, "sheet");
        await log(
          op,
          "rota.imported",
          `${body.name}: ${counted(fresh.length, "shift")} added, and ${stale.length} removed`,
        );
        await rotaChanged(op);
      }
      const removed = stale.map(
        (shift) =>
          `${requireDuty(op, shift.duty).name}: ${op.center.person(shift.personId)?.name ?? shift.personId}, ${describePeriod(op, shift)}: removed`,
      );
      return {
        changes: [...fresh.map((shift) => describeShift(op, shift)), ...removed],
        unchanged: shifts.length - fresh.length,
        problems,
        notes: [...duringLeave(op, shifts), ...sheet.notes],
      };
    },
  });
}

/** Which of a sheet's shifts are new, and which of an earlier sheet's, for the same duty and days, it no longer has. */
async function compare(op: Operation, shifts: readonly NewShift[]): Promise<{ fresh: NewShift[]; stale: Shift[] }> {
  const earlier: Shift[] = [];
  for (const [duty, own] of grouped(shifts, (shift) => shift.duty.id)) {
    const [first, last] = [Math.min(...own.map(({ from }) => +from)), Math.max(...own.map(({ until }) => +until))];
    const query = selectShifts(op.db).where((row) => row.and({ duty, source: "sheet" }));
    earlier.push(
      ...(await query.where("startsAt", ">=", new Date(first)).where("endsAt", "<=", new Date(last)).execute()),
    );
  }
  const keyOf = (duty: string, personId: string | null, { from, until }: Period): string =>
    [duty, personId, +from, +until].join();
  const ofNew = (shift: NewShift): string => keyOf(shift.duty.id, shift.person.id, shift);
  const ofOld = (shift: Shift): string => keyOf(shift.duty, shift.personId, shift);
  const [had, has] = [new Set(earlier.map(ofOld)), new Set(shifts.map(ofNew))];
  return {
    fresh: shifts.filter((shift) => !had.has(ofNew(shift))),
    stale: earlier.filter((shift) => !has.has(ofOld(shift))),
  };
}

export const sheetRoutes = [importRoute(true), importRoute(false)];
