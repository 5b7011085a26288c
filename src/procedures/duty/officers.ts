import { sql } from "kysely";
import { isDispatcher, isOfficer } from "../../center/actors.ts";
import type { Person, Unit } from "../../center/people.ts";
import { withPhone } from "../../center/phones.ts";
import { dutyOf, requireFit, unfitFor } from "../../center/rota/duties.ts";
import type { Command } from "../../conversation/command.ts";
import { choiceField, named, typedField } from "../../conversation/fields.ts";
import type { FieldOption, FormValues } from "../../conversation/form.ts";
import { DAY, describeDuration, describeMoment, timeOfDay } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import { setDeadline } from "../../kernel/queue/deadlines.ts";
import { takeName } from "../../kernel/wording/names.ts";
import { hasWords } from "../../kernel/wording/plain.ts";
import { dutyOfficerOf, namedOfficerOf, scheduledOfficerOf } from "../../paging/duty-officers.ts";
import { tellDispatch } from "../../paging/notices.ts";
import { describePage } from "../../paging/pages.ts";
import { distinct, type Recipient, toPerson } from "../../paging/recipients.ts";
import type { Page } from "../../paging/tables.ts";
import { requirePerson } from "../people/finding.ts";
import { actsFor, unknownUnit } from "../resources/access.ts";
import { ownUnits } from "../resources/fields.ts";
import type { Ending } from "./ending.ts";
import { takeEnding } from "./ending.ts";
import { announceDuty, followDuties, namingNotice, passDuty } from "./hand-over.ts";

export const fdoCommand: Command = {
  name: "fdo",
  usage: "fdo [UNIT] [PERSON] [until TIME [then PERSON]]",
  summary: "Name a unit's duty officer, who is paged from then on; alone, list them",
  forms: [
    {
      title: "Duty officer",
      fields: [
        choiceField("unit", "Unit", async (op) => named(await ownUnits(op))),
        choiceField("person", "Duty officer", officersFor),
        typedField("until", "Until", "1800, or monday 0700. Empty for the next hand-over"),
      ],
      words: ({ unit, person, until }) => [unit, person, until && `until ${until}`],
    },
  ],
  may: isOfficer,
  async run(op, words) {
    if (!hasWords(words)) return listOfficers(op, op.center.config.units);
    const asked = op.center.findUnit(words);
    if (asked) return listOfficers(op, [asked]);

    const end = takeEnding(op, words);
    const { unit, person } = await readNaming(op, (end?.before ?? words).replace(/[\s,]+$/, ""));
    await requireReportsFor(op, unit);
    const named = await namedOfficerOf(op, unit.id);
    const { changed, carried } = await nameDutyOfficer(op, unit, person);
    if (changed && !isDispatcher(op.actor)) await tellDispatch(op, namingNotice({ unit }, person, op.actor.name));
    const reply = `${person.name} is the duty officer for ${unit.name}, and is paged from now on.${describeCarried(carried)}`;
    if (!end) return reply;

    return `${reply} ${await endNaming(op, unit, end, named === person ? undefined : named)}`;
  },
};

/** Without a THEN, the duty goes back to whoever was named before, unless the rota has moved on by then. */
async function endNaming(
  op: Operation,
  unit: Unit,
  { at, after }: Ending,
  namedBefore: Person | undefined,
): Promise<string> {
  const then = after.replace(/^\W*(?:(?:and )?then (?:back to )?)?/i, "");
  const usual = op.rota.hasHandedOver(unit.id, { from: op.now, until: at }) ? undefined : namedBefore;
  const next = hasWords(then) ? requirePerson(op, then) : usual;
  if (next) requireFit(dutyOf(unit), next);
  await op.db.updateTable("dutyOfficers").set({ endsAt: at }).where("unitId", "=", unit.id).execute();
  await setDeadline(op, handBack, `${unit.id} ${next?.id ?? ""}`, at);

  const leftMs = at.getTime() - op.now.getTime();
  const when = leftMs < DAY ? timeOfDay(at, op.center.timeZone) : describeMoment(at, op.center.timeZone);
  return `It passes to ${(next ?? scheduledOfficerOf({ ...op, now: at }, unit.id))?.name ?? "nobody"} at ${when}, in ${describeDuration(leftMs)}.`;
}

/** The end of a naming that was only until a set time. Its key is a unit's id and, unless the rota takes over, a person's. */
export const handBack: Deadline = {
  kind: "duty-officer.hand-back",
  keepsItsDate: true,
  async fire(op, key) {
    const [unitId = "", personId] = key.split(" ");
    const [unit, person] = [op.center.unit(unitId), op.center.person(personId)];
    if (!unit || !person || unfitFor(dutyOf(unit), person)) {
      await op.db.deleteFrom("dutyOfficers").where("unitId", "=", unitId).execute();
      await followDuties(op, []);
    } else if ((await nameDutyOfficer(op, unit, person)).changed)
      await tellDispatch(op, namingNotice({ unit }, person, op.actor.name));
  },
};

async function readNaming(op: Operation, words: string): Promise<{ unit: Unit; person: Person }> {
  const { center } = op;
  const named = takeName(words, (typed) => center.findUnit(typed));
  const typed = named?.rest.replace(/^is\s+/i, "") ?? "";
  // "North Zone FMO" may be all a person's name, though it opens with a unit's.
  const alone = center.findPerson(typed) ? undefined : center.findPerson(words);
  if (named && !alone) return { unit: named.found, person: requirePerson(op, typed) };
  if (!alone && /\s/.test(words)) throw unknownUnit(op, words.replace(/\s+\S+$/, ""));
  return { person: alone ?? requirePerson(op, words), unit: await ownUnit(op, "fdo UNIT PERSON") };
}

/** Names a duty officer, tells them and the one they relieve, and carries over what is unanswered. */
export async function nameDutyOfficer(
  op: Operation,
  unit: Unit,
  person: Person,
): Promise<{ changed: boolean; carried: Page[] }> {
  requireFit(dutyOf(unit), person);
  // Whatever was arranged before no longer holds.
  await op.db
    .deleteFrom("deadlines")
    .where("kind", "=", handBack.kind)
    .where(sql<boolean>`split_part(key, ' ', 1) = ${unit.id}`)
    .execute();
  const relieved = await dutyOfficerOf(op, unit.id);
  const naming = {
    personId: person.id,
    namedAt: op.now,
    endsAt: null,
    despiteLeave: op.rota.isOnLeave(person.id, op.now),
  };
  await op.db
    .insertInto("dutyOfficers")
    .values({ unitId: unit.id, ...naming })
    .onConflict((conflict) => conflict.column("unitId").doUpdateSet(naming))
    .execute();
  await log(op, "duty-officer.named", `${person.name} is the duty officer for ${unit.name}`, unit.id);

  if (relieved?.id !== person.id)
    return { changed: true, carried: await passDuty(op, dutyOf(unit), relieved, person, op.actor.name) };
  if (person.id !== op.actor.id) await announceDuty(op, dutyOf(unit), person, op.actor.name);
  return { changed: false, carried: [] };
}

export function describeCarried(pages: readonly Page[]): string {
  return pages.length > 0 ? ` Unanswered, and passed to them: ${pages.map(describePage).join("; ")}.` : "";
}

/** The unit that someone means by naming none: the one they are duty officer for, or else their own. */
export async function ownUnit(op: Operation, usage: string): Promise<Unit> {
  const led: Unit[] = [];
  for (const unit of op.center.config.units)
    if ((await dutyOfficerOf(op, unit.id))?.id === op.actor.id) led.push(unit);
  const unit = led.length > 1 ? undefined : (led[0] ?? op.center.unit(op.actor.person?.unit));
  if (!unit) throw new Refusal("invalid", `Nothing changed: say which unit. Send: ${usage}`);
  return unit;
}

export async function requireReportsFor(op: Operation, unit: Unit): Promise<void> {
  if (await actsFor(op, unit.id)) return;
  throw new Refusal("forbidden", `Nothing changed: you do not report for ${unit.name}. Ask dispatch.`);
}

/** The duty officers who hear of the center's day: not a cooperating agency's, nor the one who is acting. */
export async function officersToTell(op: Operation): Promise<Recipient[]> {
  const officers: Recipient[] = [];
  for (const unit of op.center.config.units.filter((unit) => !unit.cooperator)) {
    const officer = await dutyOfficerOf(op, unit.id);
    if (officer && officer.id !== op.actor.id) officers.push(toPerson(officer));
  }
  return distinct(officers);
}

async function listOfficers(op: Operation, units: readonly Unit[]): Promise<string> {
  const lines: string[] = [];
  for (const unit of units) {
    const officer = await dutyOfficerOf(op, unit.id);
    if (officer || !unit.cooperator || units.length === 1)
      lines.push(`${unit.name}: ${officer ? withPhone(op, officer) : "no duty officer"}`);
  }
  return lines.join("\n") || "No unit has a duty officer.";
}

/** Who could be named, with the unit's own people first. */
export function officersFor({ center }: Operation, values: FormValues): FieldOption[] {
  const unit = center.unit(values.unit);
  const fit = center.config.people.filter((person) => !unit || !unfitFor(dutyOf(unit), person));
  const rank = (person: Person): number =>
    Number(person.unit === unit?.id) + 2 * Number(person.roles.includes("duty-officer"));
  return named(fit.toSorted((a, b) => rank(b) - rank(a)));
}
