import { z } from "zod";
import { isManager } from "../../center/actors.ts";
import type { Person } from "../../center/people.ts";
import { dutiesOf } from "../../center/rota/duties.ts";
import type { StaffedShift } from "../../center/rota/rota.ts";
import { readRota } from "../../center/rota/tables.ts";
import { typedText } from "../../kernel/operations/limits.ts";
import { log } from "../../kernel/operations/log.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { requireMoment } from "../contract/inputs.ts";
import { route } from "../contract/route.ts";
import { WEEKDAYS } from "../pages/config.ts";
import {
  addShifts,
  changeShift,
  describePeriod,
  describeShift,
  mayReadRota,
  requireDuty,
  requireListed,
  requirePeriod,
  requireShift,
  rotaChanged,
} from "./editing.ts";
import { repeated } from "./repeats.ts";
import { duringLeave, underNaming } from "./warnings.ts";

const name = typedText(200);
export const moment = z
  .string()
  .describe("An ISO time. One with no offset is on the center's clock, and a date alone is all of that day");

const shiftSchema = z.object({
  id: z.int(),
  duty: z.string(),
  person: z.string().nullable().describe("Null if it names nobody who is listed and can have the duty"),
  from: z.iso.datetime(),
  until: z.iso.datetime(),
  source: z.enum(["entered", "sheet", "calendar"]),
  title: z.string().nullable().describe("What a calendar calls whoever has it"),
});

const repeat = z.object({
  days: z.int().min(1).max(366).describe("From one shift's start to the next"),
  through: z.iso.date().describe("The last date on which one may begin"),
  weekdays: z.array(z.enum(WEEKDAYS)).optional(),
  inTurnWith: z.array(name).default([]).describe("Those who take the shifts in turn, after the first person"),
});

function viewShift({ id, duty, person, from, until, source, title }: StaffedShift): object {
  return { id, duty, person: person?.id ?? null, from, until, source, title };
}

export const shiftRoutes = [
  route({
    method: "GET",
    path: "/shifts",
    may: mayReadRota,
    summary: "The shifts that have not ended, or those of a period",
    query: z.object({ from: moment.optional(), until: moment.optional() }),
    response: z.object({ shifts: z.array(shiftSchema) }),
    async run(op, { query }) {
      const rota = await readRota(op.db, op.center, query.from ? requireMoment(op, "from", query.from) : op.now);
      const until = query.until && requireMoment(op, "until", query.until);
      const shifts = dutiesOf(op.center).flatMap(({ id }) =>
        rota.shiftsOf(id).filter(({ from }) => !until || from < until),
      );
      return { shifts: shifts.sort((a, b) => +a.from - +b.from).map(viewShift) };
    },
  }),
  route({
    method: "POST",
    path: "/shifts",
    may: isManager,
    status: 201,
    summary: "Add a shift, or a run of them. It counts over any that it overlaps",
    body: z.object({
      duty: name.describe("A unit, dispatch or on-call"),
      person: name,
      from: moment,
      until: moment,
      repeat: repeat.optional(),
    }),
    response: z.object({ shift: shiftSchema.describe("The first"), count: z.int(), warnings: z.array(z.string()) }),
    async run(op, { body }) {
      const first = {
        duty: requireDuty(op, body.duty),
        person: requireListed(op, body.person),
        ...requirePeriod(op, body),
      };
      const rule = body.repeat && {
        ...body.repeat,
        weekdays: body.repeat.weekdays?.map((day) => WEEKDAYS.indexOf(day) + 1),
        others: body.repeat.inTurnWith.map((typed) => requireListed(op, typed)),
      };
      const shifts = rule ? repeated(first, rule, op.center.timeZone) : [first];
      const [id = 0] = await addShifts(op, shifts);
      await log(
        op,
        "rota.added",
        `${describeShift(op, shifts[0] ?? first)}${rule ? `, and ${shifts.length - 1} more through ${rule.through}` : ""}`,
      );
      const warnings = [...(await underNaming(await rotaChanged(op), shifts)), ...duringLeave(op, shifts)];
      return { shift: viewShift(await requireShift(op, id)), count: shifts.length, warnings };
    },
  }),
  route({
    method: "PATCH",
    path: "/shifts/:id",
    may: isManager,
    summary: "Give a shift to someone else, or change its times",
    body: z.object({ person: name.optional(), from: moment.optional(), until: moment.optional() }),
    response: z.object({ shift: shiftSchema }),
    async run(op, { id, body }) {
      const shift = await requireShift(op, id);
      const period = requirePeriod(op, {
        from: body.from ?? shift.from.toISOString(),
        until: body.until ?? shift.until.toISOString(),
      });
      const changed = await changeShift(
        op,
        shift,
        body.person ? requireListed(op, body.person) : holderOf(shift),
        period,
      );
      await rotaChanged(op);
      return { shift: viewShift(await requireShift(op, changed)) };
    },
  }),
  route({
    method: "POST",
    path: "/shifts/:id/swap",
    may: isManager,
    summary: "Have two people take each other's shift",
    body: z.object({ with: z.coerce.number().int().describe("The other shift's id") }),
    response: z.object({ shifts: z.array(shiftSchema) }),
    async run(op, { id, body }) {
      const [one, other] = [await requireShift(op, id), await requireShift(op, body.with)];
      const ids = [await changeShift(op, one, holderOf(other)), await changeShift(op, other, holderOf(one))];
      await rotaChanged(op);
      return { shifts: (await Promise.all(ids.map((each) => requireShift(op, each)))).map(viewShift) };
    },
  }),
  route({
    method: "DELETE",
    path: "/shifts/:id",
    may: isManager,
    summary: "Remove a shift, and with following=true the rest of its run",
    query: z.object({ following: z.stringbool().default(false) }),
    response: z.object({ count: z.int() }),
    async run(op, { id, query }) {
      const shift = await requireShift(op, id);
      if (shift.source === "calendar")
        throw new Refusal("conflict", "Nothing changed: that shift comes from a calendar. Remove it there.");
      const removed = await op.db
        .deleteFrom("shifts")
        .where((row) =>
          query.following && shift.series
            ? row("series", "=", shift.series).and("startsAt", ">=", shift.from)
            : row("id", "=", shift.id),
        )
        .returning("id")
        .execute();
      const what = `${requireDuty(op, shift.duty).name}: ${shift.person?.name ?? shift.personId}, ${describePeriod(op, shift)}`;
      await log(op, "rota.removed", `${what}${removed.length > 1 ? `, and ${removed.length - 1} more` : ""}`);
      await rotaChanged(op);
      return { count: removed.length };
    },
  }),
];

function holderOf({ person }: StaffedShift): Person {
  if (!person)
    throw new Refusal("invalid", "Nothing changed: that shift names nobody who is listed. Give it to someone.");
  return person;
}
