import { randomUUID } from "node:crypto";
import { Temporal } from "temporal-polyfill";
import { z } from "zod";
import { isManager, isOfficer } from "../../center/actors.ts";
import { centerRevised } from "../../center/directory/changes.ts";
import type { Person } from "../../center/people.ts";
import type { Duty } from "../../center/rota/duties.ts";
import { DISPATCH, dutiesOf, findDuty, requireFit } from "../../center/rota/duties.ts";
import type { StaffedShift } from "../../center/rota/rota.ts";
import { Rota } from "../../center/rota/rota.ts";
import { selectShifts } from "../../center/rota/tables.ts";
import type { Period } from "../../kernel/clock.ts";
import { DAY, describeMoment, inZone } from "../../kernel/clock.ts";
import type { Actor } from "../../kernel/operations/actor.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { inChunks } from "../../kernel/store/database.ts";
import { noneCalled } from "../../kernel/wording/names.ts";
import { tell } from "../../paging/notices.ts";
import { toPerson } from "../../paging/recipients.ts";
import { requireMoment } from "../contract/inputs.ts";

const LONGEST_MS = 366 * DAY;

export interface NewShift extends Period {
  readonly duty: Duty;
  readonly person: Person;
}

/** Puts a change to the rota in force, and makes any hand-over that it brings. */
export async function rotaChanged(op: Operation): Promise<Operation> {
  const revised = await op.revise();
  await centerRevised.run(revised, { changes: [], uncovered: [] });
  return revised;
}

export function requireDuty({ center }: Pick<Operation, "center">, typed: string): Duty {
  const duty = findDuty(center, typed);
  if (!duty)
    throw new Refusal(
      "invalid",
      noneCalled(
        "Nothing changed: no duty",
        typed,
        dutiesOf(center).map(({ id }) => id),
      ),
    );
  return duty;
}

/** What is wrong with a shift or a leave that has these times. */
export function flawIn({ from, until }: Period): string | undefined {
  if (until <= from) return "does not end after it begins";
  return +until - +from > LONGEST_MS ? "lasts more than a year" : undefined;
}

/** A date alone, as an end, takes in all of that day. */
function endOf(typed: string): string {
  return z.iso.date().safeParse(typed).success ? Temporal.PlainDate.from(typed).add({ days: 1 }).toString() : typed;
}

export function requirePeriod(op: Operation, typed: { from: string; until: string }): Period {
  const period = {
    from: requireMoment(op, "from", typed.from),
    until: requireMoment(op, "until", endOf(typed.until)),
  };
  const flaw = flawIn(period);
  if (flaw) throw new Refusal("invalid", `Nothing changed: it ${flaw}.`);
  return period;
}

/** Gives their ids. Each counts over any that is there already. */
export async function addShifts(
  op: Operation,
  shifts: readonly NewShift[],
  source: "entered" | "sheet" = "entered",
): Promise<number[]> {
  for (const { duty, person } of shifts) requireFit(duty, person);
  const series = shifts.length > 1 && source === "entered" ? randomUUID() : null;
  const rows = shifts.map((shift) => ({
    duty: shift.duty.id,
    personId: shift.person.id,
    startsAt: shift.from,
    endsAt: shift.until,
    source,
    series,
    origin: source === "sheet" ? originOf(shift) : null,
  }));
  const ids: number[] = [];
  for (const some of inChunks(rows))
    ids.push(...(await op.db.insertInto("shifts").values(some).returning("id").execute()).map(({ id }) => id));
  return ids;
}

export function originOf({ duty, person, from, until }: NewShift): string {
  return [duty.id, person.id, +from, +until].join();
}

export async function requireShift(op: Operation, id: string | number): Promise<StaffedShift> {
  const shift =
    /^\d{1,15}$/.test(String(id)) && (await selectShifts(op.db).where("id", "=", Number(id)).executeTakeFirst());
  const staffed = shift && new Rota(op.center, [shift]).shiftsOf(shift.duty)[0];
  if (!staffed) throw new Refusal("not-found", "There is no such shift. Someone else may have changed it.");
  return staffed;
}

/** Gives the id that it then has. A calendar's shift cannot be changed here, so one is entered over it. */
export async function changeShift(
  op: Operation,
  shift: StaffedShift,
  person: Person,
  period: Period = shift,
): Promise<number> {
  const { from, until } = period;
  const duty = requireDuty(op, shift.duty);
  requireFit(duty, person);
  // Dispatchers share their duty, so a shift over the calendar's would leave both on.
  if (shift.source === "calendar" && duty.id === DISPATCH)
    throw new Refusal(
      "conflict",
      "Nothing changed: that shift comes from a calendar. Change it there, or book leave with a cover.",
    );
  const replaced =
    shift.person?.id === person.id ? "" : `, in place of ${shift.person?.name ?? shift.title ?? "nobody"}`;
  const line = describeShift(op, { duty, person, from, until }) + replaced;
  await log(op, "rota.changed", line);
  if (until > op.now) await tellOfChange(op, [shift.person, person], line);
  if (shift.source === "calendar") return (await addShifts(op, [{ duty, person, from, until }]))[0] ?? shift.id;
  const change = { personId: person.id, startsAt: from, endsAt: until };
  await op.db.updateTable("shifts").set(change).where("id", "=", shift.id).execute();
  return shift.id;
}

export async function tellOfChange(
  op: Operation,
  people: readonly (Person | undefined)[],
  change: string,
): Promise<void> {
  const to = people.flatMap((person) => (person && person.id !== op.actor.id ? [toPerson(person)] : []));
  await tell(op, to, {
    title: "A change to the rota",
    template: "rota-changed",
    variables: { change, sender: op.actor.name },
  });
}

/** "North Zone: North FDO, Wed Jul 15 18:00 to Thu Jul 16 06:00" */
export function describeShift(op: Operation, { duty, person, ...period }: NewShift): string {
  return `${duty.name}: ${person.name}, ${describePeriod(op, period)}`;
}

export function describePeriod(
  { center: { timeZone }, now }: Pick<Operation, "center" | "now">,
  { from, until }: Period,
): string {
  const [start, end] = [describeMoment(from, timeZone), describeMoment(until, timeZone)];
  // So that a mistyped year shows.
  const year = Math.abs(+from - +now) > LONGEST_MS / 2 ? ` (${inZone(from, timeZone).year})` : "";
  return `${start}${year} to ${end.slice(0, -5) === start.slice(0, -5) ? end.slice(-5) : end}`;
}

/** For a request's body, where a name that is nobody's is the request's own mistake. */
export function requireListed({ center }: Operation, typed: string): Person {
  const person = center.findPerson(typed);
  if (!person)
    throw new Refusal(
      "invalid",
      noneCalled(
        "Nothing changed: nobody",
        typed,
        center.config.people.map(({ id }) => id),
      ),
    );
  return person;
}

export function mayReadRota(actor: Actor): boolean {
  return isManager(actor) || isOfficer(actor);
}
