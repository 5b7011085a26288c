import { isManager } from "../../center/actors.ts";
import { personTitled, unfitFor } from "../../center/rota/duties.ts";
import type { Shift } from "../../center/rota/tables.ts";
import { selectShifts } from "../../center/rota/tables.ts";
import { overlaps } from "../../kernel/clock.ts";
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
import { addShifts, describePeriod, describeShift, originOf, requireDuty, rotaChanged } from "./editing.ts";
import { readRotaSheet } from "./sheet.ts";
import { duringLeave, underNaming } from "./warnings.ts";

function importRoute(isPreview: boolean): Route {
  return route({
    method: "POST",
    path: isPreview ? "/shifts/import/preview" : "/shifts/import",
    summary: isPreview
      ? "What importing a spreadsheet of shifts would add"
      : "Import shifts, in place of earlier imported ones that they overlap",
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
      const past = shifts.filter(({ until }) => until <= op.now).length;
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
        notes: [
          ...(past > 0 ? [`In the past: ${counted(past, "shift")}.`] : []),
          ...(await underNaming(op, fresh)),
          ...duringLeave(op, shifts),
          ...sheet.notes,
        ],
      };
    },
  });
}

/** Which of a sheet's shifts are new, and which of an earlier sheet's they replace. A time that it leaves empty stays as it was. */
async function compare(op: Operation, shifts: readonly NewShift[]): Promise<{ fresh: NewShift[]; stale: Shift[] }> {
  const earlier = await selectShifts(op.db).where("source", "=", "sheet").execute();
  const [had, has] = [new Set(earlier.map(({ origin }) => origin)), new Set(shifts.map(originOf))];
  const byDuty = grouped(shifts, ({ duty }) => duty.id);
  return {
    fresh: shifts.filter((shift) => !had.has(originOf(shift))),
    stale: earlier.filter(
      (old) => !has.has(old.origin ?? "") && byDuty.get(old.duty)?.some((shift) => overlaps(shift, old)),
    ),
  };
}

export const sheetRoutes = [importRoute(true), importRoute(false)];
