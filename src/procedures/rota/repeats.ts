import type { Person } from "../../center/people.ts";
import { fromWallClock, inZone } from "../../kernel/clock.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import type { NewShift } from "./editing.ts";

const MOST_REPEATS = 800;

export interface Repeat {
  readonly days: number;
  /** The last date on which one may begin. */
  readonly through: string;
  /** From 1, which is Monday. Every day, unless given. */
  readonly weekdays: readonly number[] | undefined;
  /** Those who take it in turn, after the first. */
  readonly others: readonly Person[];
}

/** Repeats go by the wall clock, so that each shift still ends where the next begins when the clocks change. */
export function repeated(
  first: NewShift,
  { days, through, weekdays, others }: Repeat,
  timeZone: string,
): NewShift[] {
  const [from, until] = [
    inZone(first.from, timeZone).toPlainDateTime(),
    inZone(first.until, timeZone).toPlainDateTime(),
  ];
  const span = from.toPlainDate().until(through).days;
  if (span < 0) throw new Refusal("invalid", "Nothing changed: the repeat ends before the first shift begins.");
  if (span / days > MOST_REPEATS)
    throw new Refusal("invalid", `Nothing changed: that is more than ${MOST_REPEATS} shifts.`);
  const people = [first.person, ...others];
  const shifts = Array.from({ length: Math.floor(span / days) + 1 }, (_, turn) => ({ days: turn * days }))
    .filter((later) => weekdays?.includes(from.add(later).dayOfWeek) ?? true)
    .map((later, turn) => ({
      duty: first.duty,
      person: people[turn % people.length] ?? first.person,
      from: fromWallClock(from.add(later), timeZone),
      until: fromWallClock(until.add(later), timeZone),
    }));
  if (shifts.length === 0)
    throw new Refusal("invalid", "Nothing changed: none of those days is one of those weekdays.");
  return shifts.filter((shift) => shift.until > shift.from);
}
