import { Temporal } from "temporal-polyfill";
import { z } from "zod";
import { anyone } from "../../center/actors.ts";
import type { Duty } from "../../center/rota/duties.ts";
import { DISPATCH, dutiesOf, unfitFor } from "../../center/rota/duties.ts";
import type { StaffedShift } from "../../center/rota/rota.ts";
import type { Shift } from "../../center/rota/tables.ts";
import { readRota } from "../../center/rota/tables.ts";
import type { Period } from "../../kernel/clock.ts";
import { clipped, fromWallClock, inZone, overlaps, timeOfDay } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { readDesk, whoIsOnShift } from "../../paging/desk.ts";
import { dutyOfficerOf, scheduledOfficerOf } from "../../paging/duty-officers.ts";
import type { View, Views } from "../contract/view.ts";
import { describePeriod, mayReadRota, requireDuty } from "./editing.ts";
import { findFaults, gapsIn } from "./faults.ts";
import { ownShifts } from "./own-shifts.ts";

declare module "../contract/view.ts" {
  interface Views {
    rota: RotaMonth;
    myShifts: { duty: string; when: string }[];
  }
}

/** Times are on the center's clock, as a form's fields take them. */
export interface ShiftRow {
  readonly id: number;
  readonly personId: string | undefined;
  readonly name: string;
  readonly from: string;
  readonly until: string;
  readonly when: string;
  readonly source: Shift["source"];
  readonly repeats: boolean;
}

export interface RotaDay {
  readonly date: string;
  readonly isInMonth: boolean;
  readonly isToday: boolean;
  /** It is before today, in the month that is shown first. */
  readonly isPast: boolean;
  /** "covered" is a shift that another counts over for all of this day, and "void" one whose person is gone or on leave. */
  readonly items: readonly {
    shiftId?: number;
    name: string;
    hours: string;
    state: "on" | "covered" | "void" | "gap";
  }[];
}

interface RotaMonth {
  readonly duties: readonly { id: string; name: string }[];
  readonly duty: string;
  /** Who has it at this moment, and whether a command has put them there. */
  readonly now: { names: string; isTyped: boolean };
  readonly month: { title: string; before: string; after: string };
  readonly handOverAt: string;
  /** Whole weeks, from Sunday. */
  readonly days: readonly RotaDay[];
  readonly shifts: readonly ShiftRow[];
  readonly people: readonly { id: string; name: string; isFit: boolean }[];
  readonly leave: readonly { id: number; name: string; when: string }[];
  readonly calendar: { readAt: Date | null; problem: string | null } | undefined;
  readonly faults: readonly string[];
}

const querySchema = z.object({
  duty: z.string().catch(""),
  month: z
    .string()
    .regex(/^2\d{3}-(0[1-9]|1[0-2])$/)
    .optional()
    .catch(undefined),
});

export const rotaView: View<RotaMonth> = {
  may: mayReadRota,
  async read(op, query) {
    const { center, now } = op;
    const { timeZone } = center;
    const asked = querySchema.parse(query);
    const duties = dutiesOf(center);
    const duty =
      duties.find(({ id }) => id === asked.duty) ??
      duties.find(({ unit }) => !unit?.cooperator) ??
      requireDuty(op, DISPATCH);
    const today = inZone(now, timeZone).toPlainDate();
    const first = Temporal.PlainDate.from(asked.month ? `${asked.month}-01` : today.with({ day: 1 }));
    const lead = first.dayOfWeek % 7;
    const dates = Array.from({ length: Math.ceil((lead + first.daysInMonth) / 7) * 7 }, (_, index) =>
      first.add({ days: index - lead }),
    );
    const midnight = (date: Temporal.PlainDate): Date => fromWallClock(date.toPlainDateTime(), timeZone);
    const shown = {
      from: midnight(first.subtract({ days: lead })),
      until: midnight(first.add({ days: dates.length - lead })),
    };
    const rota = await readRota(op.db, center, shown.from);
    const shifts = rota.shiftsOf(duty.id).filter((shift) => overlaps(shift, shown));
    const wallClock = (at: Date): string => inZone(at, timeZone).toPlainDateTime().toString().slice(0, 16);

    return {
      duties: duties.map(({ id, name }) => ({ id, name })),
      duty: duty.id,
      now: await whoHas(op, duty),
      month: {
        title: first.toLocaleString("en-US", { month: "long", year: "numeric" }),
        before: first.subtract({ months: 1 }).toString().slice(0, 7),
        after: first.add({ months: 1 }).toString().slice(0, 7),
      },
      handOverAt: center.config.rota.handOverAt,
      days: dates.map((date) => ({
        date: date.toString(),
        isInMonth: date.month === first.month,
        isToday: date.equals(today),
        isPast: first.equals(today.with({ day: 1 })) && today.until(date).days < 0,
        items: itemsOf({ ...op, rota }, duty, { from: midnight(date), until: midnight(date.add({ days: 1 })) }),
      })),
      shifts: shifts
        .toSorted((a, b) => +a.from - +b.from)
        .map((shift) => ({
          ...{
            id: shift.id,
            personId: shift.person?.id,
            name: nameOn(shift),
            source: shift.source,
            repeats: shift.series !== null,
          },
          ...{ from: wallClock(shift.from), until: wallClock(shift.until), when: describePeriod(op, shift) },
        })),
      people: center.config.people
        .map((person) => ({ id: person.id, name: person.name, isFit: !unfitFor(duty, person) }))
        .sort((a, b) => a.name.localeCompare(b.name)),
      leave: op.rota.leave.flatMap((one) => {
        const [name, cover] = [one.personId, one.coverId].map((id) => center.person(id)?.name);
        return name && one.until > now
          ? [{ id: one.id, name, when: `${describePeriod(op, one)}${cover ? `, covered by ${cover}` : ""}` }]
          : [];
      }),
      calendar: await op.db
        .selectFrom("calendars")
        .select(["readAt", "problem"])
        .where("duty", "=", duty.id)
        .executeTakeFirst(),
      faults: findFaults(op).map(({ text }) => text),
    };
  },
};

export const myShiftsView: View<Views["myShifts"]> = {
  may: anyone,
  read: async (op) =>
    ownShifts(op, op.actor)
      .filter(({ until }) => until > op.now)
      .map((shift) => ({ duty: shift.duty.name, when: describePeriod(op, shift) })),
};

async function whoHas(op: Operation, { id, unit }: Duty): Promise<RotaMonth["now"]> {
  const desk = await readDesk(op);
  if (id === DISPATCH)
    return { names: listed(whoIsOnShift(op, desk).map(({ name }) => name)) || "every dispatcher", isTyped: false };
  const holder = unit ? await dutyOfficerOf(op, id) : desk.onCall;
  const scheduled = unit ? scheduledOfficerOf(op, id) : op.rota.holdersOf(id, op.now)[0];
  return { names: holder?.name ?? "nobody", isTyped: holder !== scheduled };
}

function itemsOf(op: Operation, duty: Duty, day: Period): RotaDay["items"] {
  const { rota, center, now } = op;
  const hours = ({ from, until }: Period): string => {
    const [opens, closes] = [
      from > day.from && timeOfDay(from, center.timeZone),
      until < day.until && timeOfDay(until, center.timeZone),
    ];
    return opens && closes
      ? `${opens}–${closes}`
      : opens
        ? `from ${opens}`
        : closes
          ? `until ${closes}`
          : "all day";
  };
  const stateOf = ({ person, ...shift }: StaffedShift): "on" | "covered" | "void" => {
    const starts = rota.slices([duty.id], clipped(shift, day)).map(({ from }) => from);
    if (!person || starts.every((at) => !rota.selfOrCover(duty.id, person, at))) return "void";
    return starts.some((at) => rota.holdersOf(duty.id, at).includes(person)) ? "on" : "covered";
  };
  const shifts = rota.shiftsOf(duty.id).filter((shift) => overlaps(shift, day));
  return [
    ...shifts.map((shift) => ({
      ...clipped(shift, day),
      shiftId: shift.id,
      name: nameOn(shift),
      state: stateOf(shift),
    })),
    ...rota
      .stintsOf(duty.id, day)
      .filter((stint) => !shifts.some((shift) => shift.person === stint.person && overlaps(shift, stint)))
      .map(({ person, ...stint }) => ({ ...stint, name: `${person.name}, covering`, state: "on" as const })),
    ...gapsIn(op, duty, day)
      .filter(({ until }) => until > now)
      .map((gap) => ({ ...gap, name: "Gap", state: "gap" as const })),
  ]
    .sort((a, b) => +a.from - +b.from)
    .map(({ from, until, ...item }) => ({ ...item, hours: hours({ from, until }) }));
}

function nameOn({ person, title, personId }: StaffedShift): string {
  return person?.name ?? title ?? personId ?? "";
}
