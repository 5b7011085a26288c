import { Temporal } from "temporal-polyfill";
import type { Center } from "../../center/center.ts";
import type { Cells } from "../../center/files/lists/list.ts";
import { cellsOf, placeIn, saidIn, warningsOf } from "../../center/files/lists/list.ts";
import { headingsOf, readTable } from "../../center/files/lists/table.ts";
import { notAmong } from "../../center/references.ts";
import type { Duty } from "../../center/rota/duties.ts";
import { DISPATCH, dutiesOf, findDuty, personTitled } from "../../center/rota/duties.ts";
import type { Period } from "../../kernel/clock.ts";
import { fromWallClock, readTimeOfDay } from "../../kernel/clock.ts";
import { messageOf } from "../../kernel/errors.ts";
import { hasWords, oneLine, shorten } from "../../kernel/wording/plain.ts";
import { WEEKDAYS } from "../pages/config.ts";
import { flawIn } from "./editing.ts";
import type { Titled } from "./icalendar.ts";

const NAMED = headingsOf({
  date: ["Date", "Day", "Week", "Week of", "Week starting", "Start date", "From date"],
  person: ["Person", "Name", "Who", "Duty officer", "FDO", "DO", "Officer", "Subject"],
  duty: ["Duty", "Unit", "Zone", "District"],
  from: ["From", "Start", "Starts", "Start time", "Begin", "Begins"],
  until: ["Until", "To", "End", "Ends", "End time", "Through"],
  lastDate: ["End date", "To date", "Week ending"],
  hours: ["Hours", "Time", "Times"],
});

/** The field of a column that is headed by a duty, and holds who has it. */
const HOLDER = "holder ";

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? */i;

export interface SheetShift extends Titled {
  readonly duty: Duty;
  /** "rota.csv, row 7:" */
  readonly place: string;
}

export interface RotaSheet {
  readonly shifts: readonly SheetShift[];
  readonly problems: readonly string[];
  readonly notes: readonly string[];
}

/** A row to a shift, or a row to a day or a week with a column to each duty. `usual` is the duty of a row that gives none. */
export async function readRotaSheet(
  file: string,
  bytes: Buffer,
  center: Center,
  usual: Duty | undefined,
): Promise<RotaSheet> {
  const fieldOf = (heading: string): string | undefined => {
    const duty = findDuty(center, heading);
    return NAMED.fieldOf(heading) ?? (duty && HOLDER + duty.id);
  };
  const table = await readTable(file, bytes, { usual: NAMED.usual, fieldOf });
  // "Day" may hold the weekday, beside a column of dates.
  const columns = table.columns.map((column, index) =>
    column.field === "date" && !table.rows.some(({ cells }) => /\d/.test(cells[index] ?? ""))
      ? { ...column, field: "weekday" }
      : column,
  );
  const days = columns.some(({ heading }) => /^week (?:of|starting)|^week$/i.test(heading)) ? 7 : 1;
  const [shifts, problems]: [SheetShift[], string[]] = [[], []];
  const holding = new Map<string, string>();
  for (const { number, cells: row } of table.rows) {
    const [cells, place] = [cellsOf(columns, row), placeIn(file, number, undefined)];
    const holders = columns.flatMap(({ field }, index) => {
      const title = saidIn(row[index]);
      const duty =
        field === "person"
          ? (cells.duty ?? usual?.id ?? "")
          : field?.startsWith(HOLDER) && field.slice(HOLDER.length);
      return title && typeof duty === "string" ? [{ duty, title }] : [];
    });
    try {
      if (holders.length === 0) continue;
      const period = periodOf(cells, days, center);
      for (const shift of holders.flatMap(({ duty, title }) => shiftsOf(center, duty, title))) {
        const key = [shift.duty.id, +period.from, +period.until].join();
        const rival = shift.duty.id === DISPATCH ? undefined : holding.get(key);
        if (rival)
          problems.push(
            `${place} "${shift.title}" has the same hours as "${rival}", who keeps them. ${shift.duty.name} has one holder at a time.`,
          );
        else shifts.push({ ...shift, ...period, place });
        holding.set(key, rival ?? shift.title);
      }
    } catch (error) {
      problems.push(`${place} ${messageOf(error)}`);
    }
  }
  return { shifts, problems, notes: warningsOf(file, { ...table, columns }, [HOLDER + DISPATCH]) };
}

function shiftsOf(center: Center, typed: string, names: string): Pick<SheetShift, "duty" | "title">[] {
  if (!typed) throw new Error("does not say which duty. Add a Duty column.");
  const duty = findDuty(center, typed);
  if (!duty)
    throw new Error(
      notAmong(
        "duties",
        typed,
        dutiesOf(center).map(({ id }) => id),
      ),
    );
  const titles =
    duty.id === DISPATCH && !personTitled(center, duty, names)
      ? names.split(/[,;/&\n]| and /).filter(hasWords)
      : [names];
  return titles.map((title) => ({ duty, title: oneLine(title) }));
}

/** An end with no date is the next time that the clock shows it. An end with no time takes in all of its day. */
function periodOf(cells: Cells, days: number, { timeZone, config }: Center): Period {
  const [opens, closes] = cells.hours?.split(/\s*(?:-|–|\bto\b)\s*/) ?? [];
  const start = { ...readWhen(cells.date), ...readWhen(opens), ...readWhen(cells.from) };
  const end = { ...readWhen(cells.lastDate), ...readWhen(closes), ...readWhen(cells.until) };
  if (!start.date) throw new Error("has no date.");
  const from = start.date.toPlainDateTime(start.time ?? config.rota.handOverAt);
  const isOvernight = !end.time || Temporal.PlainTime.compare(end.time, from) <= 0;
  const closing = cells.until ?? closes ?? "";
  if (
    isOvernight &&
    !end.date &&
    from.hour < 13 &&
    /^\d:\d\d$/.test(closing) &&
    !from.toPlainTime().equals(end.time ?? "")
  )
    throw new Error(
      `"${closing}" could be either half of the day. Write it on the 24-hour clock, or add am or pm.`,
    );
  const lastDate = end.date
    ? end.date.add({ days: end.time ? 0 : 1 })
    : start.date.add({ days: isOvernight ? days : days - 1 });
  const period = {
    from: fromWallClock(from, timeZone),
    until: fromWallClock(lastDate.toPlainDateTime(end.time ?? from.toPlainTime()), timeZone),
  };
  const flaw = flawIn(period);
  if (flaw) throw new Error(`${flaw}.`);
  return period;
}

/** A date, a time, or both. A date in figures has its month first, as in the United States. */
function readWhen(cell: string | undefined): { date?: Temporal.PlainDate; time?: string } {
  if (!cell) return {};
  const text = cell.replace(WEEKDAY, "");
  const found =
    /^(?<year>\d{4})[-/](?<month>\d\d?)[-/](?<day>\d\d?)(?:T|\s+|$)/.exec(text) ??
    /^(?<month>\d\d?)[-/](?<day>\d\d?)[-/](?<year>\d\d|\d{4})(?:,?\s+|$)/.exec(text) ??
    /^(?<month>[a-z]{3,9})\.? (?<day>\d\d?),? (?<year>\d{4})(?:,?\s+|$)/i.exec(text) ??
    /^(?<day>\d\d?)[ -](?<month>[a-z]{3,9})[ -](?<year>\d\d|\d{4})(?:,?\s+|$)/i.exec(text);
  const rest = text.slice(found?.[0].length ?? 0);
  const time = rest ? readTimeOfDay(rest) : undefined;
  const { year = "", month = "", day = "" } = found?.groups ?? {};
  const fields = {
    year: Number(year.padStart(4, "20")),
    month: Number(month) || MONTHS.indexOf(month.slice(0, 3).toLowerCase()) + 1,
    day: Number(day),
  };
  const isReal =
    fields.month >= 1 &&
    fields.month <= 12 &&
    fields.day >= 1 &&
    Temporal.PlainDate.from(fields).day === fields.day;
  if ((rest && !time) || (found && !isReal))
    throw new Error(
      `"${shorten(cell, 40)}" is not a date or a time. Write 7/15/2026, with the month first, or 18:00.`,
    );
  const weekday = WEEKDAY.exec(cell)?.[0].slice(0, 3).toLowerCase();
  if (found && weekday && !WEEKDAYS[Temporal.PlainDate.from(fields).dayOfWeek - 1]?.startsWith(weekday))
    throw new Error(`"${shorten(cell, 40)}" is not on that day of the week. Check its year.`);
  // A spreadsheet keeps a time alone as one on its first day.
  return { ...(found && fields.year > 1904 && { date: Temporal.PlainDate.from(fields) }), ...(time && { time }) };
}
