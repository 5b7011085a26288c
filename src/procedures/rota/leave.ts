import { z } from "zod";
import { isManager } from "../../center/actors.ts";
import type { Person } from "../../center/people.ts";
import type { Duty } from "../../center/rota/duties.ts";
import { dutiesOf, requireFit } from "../../center/rota/duties.ts";
import type { Leave } from "../../center/rota/tables.ts";
import type { Period } from "../../kernel/clock.ts";
import { joined } from "../../kernel/clock.ts";
import { typedText } from "../../kernel/operations/limits.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { scheduledOfficerOf } from "../../paging/duty-officers.ts";
import { route } from "../contract/route.ts";
import { subjectOf } from "../people/subject.ts";
import {
  describePeriod,
  describeShift,
  mayReadRota,
  requireListed,
  requirePeriod,
  rotaChanged,
  tellOfChange,
} from "./editing.ts";
import { moment } from "./shift-routes.ts";
import { duringLeave } from "./warnings.ts";

const leaveSchema = z.object({
  id: z.int(),
  person: z.string(),
  cover: z.string().nullable(),
  from: z.iso.datetime(),
  until: z.iso.datetime(),
});

function viewLeave({ id, personId, coverId, from, until }: Leave): object {
  return { id, person: personId, cover: coverId, from, until };
}

export const leaveRoutes = [
  route({
    method: "GET",
    path: "/leave",
    may: mayReadRota,
    summary: "The leave that has not ended",
    response: z.object({ leave: z.array(leaveSchema) }),
    run: async ({ rota, now }) => ({ leave: rota.leave.filter(({ until }) => until > now).map(viewLeave) }),
  }),
  route({
    method: "POST",
    path: "/leave",
    may: isManager,
    status: 201,
    summary: "Book leave. Someone on leave is paged only if nobody else would be",
    body: z.object({
      person: typedText(200),
      from: moment,
      until: moment,
      cover: typedText(200).optional().describe("Who takes their shifts meanwhile"),
    }),
    response: z.object({ leave: leaveSchema, warnings: z.array(z.string()) }),
    async run(op, { body }) {
      const [person, period] = [requireListed(op, body.person), requirePeriod(op, body)];
      const cover = body.cover ? requireListed(op, body.cover) : undefined;
      if (cover === person) throw new Refusal("invalid", "Nothing changed: nobody can cover for themselves.");
      const own = dutiesOf(op.center).flatMap((duty) =>
        timesOf(op, duty, person, period).map((time) => ({ ...time, duty, person })),
      );
      if (cover) for (const { duty } of own) requireFit(duty, cover);
      const coverId = cover?.id ?? null;
      const { id } = await op.db
        .insertInto("leave")
        .values({ personId: person.id, coverId, startsAt: period.from, endsAt: period.until })
        .returning("id")
        .executeTakeFirstOrThrow();
      const line = `${person.name}: on leave ${describePeriod(op, period)}${cover ? `, covered by ${cover.name}` : ""}`;
      await log(op, "leave.booked", line, subjectOf(person.id));
      await tellOfChange(op, [cover], line);
      await rotaChanged(op);
      const warnings = cover
        ? duringLeave(
            op,
            own.map((shift) => ({ ...shift, person: cover })),
          )
        : own.map((shift) => `Needs cover. ${describeShift(op, shift)}.`);
      return { leave: viewLeave({ id, personId: person.id, coverId, ...period }), warnings };
    },
  }),
  route({
    method: "DELETE",
    path: "/leave/:id",
    may: isManager,
    summary: "Cancel leave, and its cover",
    response: z.object({}),
    async run(op, { id }) {
      const leave = op.rota.leave.find((one) => String(one.id) === id);
      if (!leave) throw new Refusal("not-found", "There is no such leave, or it is over.");
      await op.db.deleteFrom("leave").where("id", "=", leave.id).execute();
      const name = op.center.person(leave.personId)?.name ?? leave.personId;
      const line = `${name}: no longer on leave ${describePeriod(op, leave)}`;
      await log(op, "leave.cancelled", line, subjectOf(leave.personId));
      if (leave.until > op.now) await tellOfChange(op, [op.center.person(leave.coverId)], line);
      await rotaChanged(op);
      return {};
    },
  }),
];

/** When, within a period, someone would have a duty: by their shifts, or as the default officer between others'. */
function timesOf(op: Operation, duty: Duty, person: Person, period: Period): Period[] {
  const hasIt = (now: Date): boolean =>
    duty.unit
      ? scheduledOfficerOf({ ...op, now }, duty.id) === person
      : op.rota.holdersOf(duty.id, now).includes(person);
  return joined(op.rota.slices([duty.id], period).filter(({ from }) => hasIt(from)));
}
