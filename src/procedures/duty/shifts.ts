import { isDispatcher } from "../../center/actors.ts";
import { DISPATCH } from "../../center/rota/duties.ts";
import type { Command } from "../../conversation/command.ts";
import { REQUIRED, typedField } from "../../conversation/fields.ts";
import { after, covers, DAY, readHours } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { hasWords, listed, oneLine, shorten } from "../../kernel/wording/plain.ts";
import type { DailyShift } from "../../paging/desk.ts";
import { readDesk } from "../../paging/desk.ts";
import { tell } from "../../paging/notices.ts";
import { everyDispatcher, isPerson } from "../../paging/recipients.ts";
import { requirePerson } from "../people/finding.ts";

const USAGE = "shifts [PERSON 0600-1800; PERSON 1800-0600 | none]";
const SHIFT = /^(.+?),? (?:from )?(\d\d:?\d\d ?(?:-|to) ?\d\d:?\d\d)$/i;

export const shiftsCommand: Command = {
  name: "shifts",
  usage: USAGE,
  summary: "Show or set the dispatchers' daily hours. Those off shift are not paged",
  forms: [
    {
      title: "Dispatchers' hours",
      fields: [
        typedField("shifts", "Who is on, each day", "Day Desk 0600-1800; Night Desk 1800-0600. Or: none", REQUIRED),
      ],
    },
  ],
  may: isDispatcher,
  async run(op, words) {
    if (!hasWords(words)) return describeShifts(op, (await readDesk(op)).shifts);
    const shifts = /^none\W*$/i.test(words)
      ? []
      : words
          .split(/[;\n]|(?<=\d{4}),/)
          .filter(hasWords)
          .map((part) => readShift(op, oneLine(part)));
    await op.db
      .updateTable("desk")
      .set({ shifts: JSON.stringify(shifts) })
      .execute();
    const described = describeShifts(op, shifts);
    await log(op, "desk.shifts", described);
    const others = everyDispatcher(op).filter((one) => !isPerson(one, op.actor.id));
    await tell(op, others, {
      title: "The dispatchers' shifts",
      template: "shifts-set",
      variables: { shifts: described, sender: op.actor.name },
    });
    return described;
  },
};

function readShift(op: Operation, words: string): DailyShift {
  const [, name, typed = ""] = SHIFT.exec(words) ?? [];
  const hours = readHours(typed);
  if (!name || !hours)
    throw new Refusal(
      "invalid",
      `Nothing changed: "${shorten(words, 40)}" is not a name and hours. Send: ${USAGE}`,
    );
  const person = requirePerson(op, name);
  if (!person.roles.includes("dispatcher"))
    throw new Refusal("invalid", `Nothing changed: ${person.name} is not a dispatcher.`);
  return { personId: person.id, ...hours };
}

export function describeShifts({ center, rota }: Operation, shifts: readonly DailyShift[]): string {
  if (shifts.length === 0)
    return `No shifts are set, so every dispatcher is paged ${rota.shiftsOf(DISPATCH).length > 0 ? "when the rota names nobody" : "at all hours"}. Send: ${USAGE}`;
  const lines = shifts.map(({ personId, from, until }) => `${center.person(personId)?.name} ${from}-${until}`);
  const starts = shifts.map(({ from }) => from).sort();
  const gaps = [...new Set(shifts.map(({ until }) => until))]
    .filter((time) => !shifts.some((shift) => covers(shift, time)))
    .map((time) => `${time}-${starts.find((start) => start > time) ?? starts[0]}`);
  return `Shifts: ${lines.join("; ")}.${gaps.length > 0 ? ` Nobody is on ${listed(gaps)}, when every dispatcher is paged.` : ""}`;
}

/** For a center that must now be staffed round the clock: a prompt, or nothing if its shifts cover that. */
export async function promptForShifts(op: Operation): Promise<string> {
  const { shifts } = await readDesk(op);
  const tomorrow = { from: op.now, until: after(op.now, DAY) };
  const isCovered =
    (shifts.length > 0 && shifts.every(({ until }) => shifts.some((shift) => covers(shift, until)))) ||
    op.rota.slices([DISPATCH], tomorrow).every(({ from }) => op.rota.holdersOf(DISPATCH, from).length > 0);
  return isCovered ? "" : " Set who covers each hour: SHIFTS PERSON 0600-1800; PERSON 1800-0600";
}
