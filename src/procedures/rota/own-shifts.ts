import { createHash } from "node:crypto";
import ICAL from "ical.js";
import type { Person } from "../../center/people.ts";
import { dutiesOf } from "../../center/rota/duties.ts";
import type { Command } from "../../conversation/command.ts";
import { NotUnderstood } from "../../conversation/unsure.ts";
import { after, DAY, includes } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { hasWords } from "../../kernel/wording/plain.ts";
import { dutyOfficerOf } from "../../paging/duty-officers.ts";
import type { NewShift } from "./editing.ts";
import { describePeriod } from "./editing.ts";

const AHEAD_MS = 366 * DAY;
const MOST_SAID = 4;

/** When someone has a duty from now on, covers and leave allowed for. */
export function ownShifts({ center, rota, now }: Operation, { id }: Pick<Person, "id">): NewShift[] {
  const period = { from: after(now, -AHEAD_MS), until: after(now, AHEAD_MS) };
  const isACover = rota.leave.some(({ coverId }) => coverId === id);
  return dutiesOf(center)
    .filter((duty) => isACover || rota.shiftsOf(duty.id).some(({ person }) => person?.id === id))
    .flatMap((duty) => rota.stintsOf(duty.id, period).map((stint) => ({ ...stint, duty })))
    .filter(({ person, until }) => person.id === id && until > after(now, -DAY))
    .sort((a, b) => +a.from - +b.from);
}

/** A calendar to subscribe to. Its times are in UTC, which every calendar program reads alike. */
export function calendarOf(op: Operation, person: Person): string {
  const calendar = new ICAL.Component("vcalendar");
  const about = {
    version: "2.0",
    prodid: "-//Toneout//Rota//EN",
    "x-wr-calname": `${op.center.name} shifts`,
    "x-published-ttl": "PT1H",
  };
  for (const [name, value] of Object.entries(about)) calendar.addPropertyWithValue(name, value);
  for (const { duty, from, until } of ownShifts(op, person)) {
    const event = new ICAL.Component("vevent");
    // By its end, since the first shifts of a long run are forgotten while it goes on.
    event.addPropertyWithValue(
      "uid",
      createHash("sha256").update([op.center.name, person.id, duty.id, +until].join()).digest("hex"),
    );
    event.addPropertyWithValue("summary", duty.unit ? `Duty officer: ${duty.name}` : duty.name);
    for (const [name, at] of Object.entries({ dtstamp: op.now, dtstart: from, dtend: until }))
      event.addPropertyWithValue(name, ICAL.Time.fromJSDate(at, true));
    calendar.addSubcomponent(event);
  }
  return `${calendar}\r\n`;
}

export const rotaCommand: Command = {
  name: "rota",
  aliases: ["my shifts"],
  usage: "rota",
  summary: "Show your next shifts",
  may: ({ person }) => person !== undefined,
  listedFor: ({ roles }) => !roles.includes("cooperator"),
  async run(op, words) {
    if (hasWords(words)) throw new NotUnderstood("Send ROTA alone for your next shifts.");
    const next = ownShifts(op, op.actor).filter(({ until }) => until > op.now);
    const lines = next.slice(0, MOST_SAID).map((shift) => `${shift.duty.name}: ${describePeriod(op, shift)}`);
    const held: string[] = [];
    for (const { id, name } of op.center.config.units) {
      const officer = await dutyOfficerOf(op, id);
      const isTheirs = next.some((shift) => shift.duty.id === id && includes(shift, op.now));
      if (officer && (officer.id === op.actor.id) !== isTheirs)
        held.push(`${isTheirs ? `${officer.name} has` : "You have"} the duty for ${name} now.`);
    }
    return [...held, lines.length > 0 ? "Your next shifts:" : "You have no shift on the rota.", ...lines].join(
      "\n",
    );
  },
};
