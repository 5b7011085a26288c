import { sql } from "kysely";
import { asPerson, isDispatcher, isOfficer } from "../../center/actors.ts";
import type { Person, Unit } from "../../center/people.ts";
import { withPhone } from "../../center/phones.ts";
import type { Command } from "../../conversation/command.ts";
import { NotUnderstood } from "../../conversation/unsure.ts";
import { momentOf } from "../../conversation/vocabulary/quantities.ts";
import { means, termsOf } from "../../conversation/vocabulary/terms.ts";
import { describeDuration, timeOfDay } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import { setDeadline } from "../../kernel/queue/deadlines.ts";
import { takeName } from "../../kernel/wording/names.ts";
import { hasWords } from "../../kernel/wording/plain.ts";
import { dutyOfficerOf } from "../../paging/duty-officers.ts";
import { type Notice, tellDispatch, tellPerson } from "../../paging/notices.ts";
import { describePage, sendPage } from "../../paging/pages.ts";
import { handOverPages } from "../../paging/questions/handing-over.ts";
import { distinct, type Recipient, toPerson } from "../../paging/recipients.ts";
import type { Page } from "../../paging/tables.ts";
import { actsFor, maySee, unknownUnit } from "../resources/access.ts";
import { requirePerson } from "./people.ts";

export const fdoCommand: Command = {
  name: "fdo",
  usage: "fdo [UNIT] [PERSON] [until TIME [then PERSON]]",
  summary: "Name a unit's duty officer, who is paged from then on; alone, list them",
  may: isOfficer,
  async run(op, words) {
    if (!hasWords(words)) return listOfficers(op, op.center.config.units);
    const asked = op.center.findUnit(words);
    if (asked) return listOfficers(op, [asked]);

    const terms = termsOf(words);
    const end = terms.find((term) => means(term, "until"));
    const { unit, person } = await readNaming(op, words.slice(0, end?.start).replace(/[\s,]+$/, ""));
    await requireReportsFor(op, unit);
    const relieved = await dutyOfficerOf(op, unit.id);
    const { changed, carried } = await nameDutyOfficer(op, unit, person);
    if (changed && !isDispatcher(op.actor)) await tellDispatch(op, namingNotice(op, unit, person, false));
    const reply = `${person.name} is the duty officer for ${unit.name}, and is paged from now on.${describeCarried(carried)}`;
    if (!end) return reply;

    const then = words.slice(end.end).replace(/^\W*(?:(?:and )?then (?:back to )?)?/i, "");
    const [at, next] = [momentOf(end, op), hasWords(then) ? requirePerson(op, then) : relieved];
    if (!at || !next) throw new NotUnderstood("Nothing changed. End it as: UNTIL 1500 THEN and the person.");
    requireFit(op, unit, next);
    await setDeadline(op, handBack, `${unit.id} ${next.id}`, at);
    return `${reply} It passes to ${next.name} at ${timeOfDay(at, op.center.timeZone)}, in ${describeDuration(at.getTime() - op.now.getTime())}.`;
  },
};

/** The end of a hand-over that was only until a set time. Its key is a unit's id and a person's. */
export const handBack: Deadline = {
  kind: "duty-officer.hand-back",
  keepsItsDate: true,
  async fire(op, key) {
    const [unitId, personId] = key.split(" ");
    const [unit, person] = [op.center.unit(unitId), op.center.person(personId)];
    if (unit && person && (await nameDutyOfficer(op, unit, person)).changed)
      await tellDispatch(op, namingNotice(op, unit, person, false));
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
  requireFit(op, unit, person);
  // Whatever was arranged before no longer holds.
  await op.db
    .deleteFrom("deadlines")
    .where("kind", "=", handBack.kind)
    .where(sql<boolean>`split_part(key, ' ', 1) = ${unit.id}`)
    .execute();
  const relieved = await dutyOfficerOf(op, unit.id);
  const naming = { personId: person.id, namedAt: op.now };
  await op.db
    .insertInto("dutyOfficers")
    .values({ unitId: unit.id, ...naming })
    .onConflict((conflict) => conflict.column("unitId").doUpdateSet(naming))
    .execute();
  await log(op, "duty-officer.named", `${person.name} is the duty officer for ${unit.name}`, unit.id);

  const changed = relieved?.id !== person.id;
  if (person.id !== op.actor.id) {
    // An announcement rather than a notice, so that a dead phone is reported now and not at the next fire.
    const { title, ...wording } = namingNotice(op, unit, person, true);
    const to = [toPerson(person)];
    await sendPage(op, {
      kind: "duty-officer-named",
      title,
      priority: "announcement",
      to,
      wording,
      reach: "one",
    });
  }
  if (changed && relieved?.id !== op.actor.id)
    await tellPerson(op, relieved, namingNotice(op, unit, person, false));
  return { changed, carried: changed && relieved ? await handOverPages(op, unit.id, relieved, person) : [] };
}

export function describeCarried(pages: readonly Page[]): string {
  return pages.length > 0 ? ` Unanswered, and passed to them: ${pages.map(describePage).join("; ")}.` : "";
}

function requireFit(op: Operation, unit: Unit, person: Person): void {
  if (!maySee(asPerson(person, op.actor.via), unit.id))
    throw new Refusal("invalid", `Nothing changed: ${person.name} is a cooperator of another agency.`);
  if (!person.voice && !person.slack && !person.discord && !person.email)
    throw new Refusal("invalid", `Nothing changed: ${person.name} has no phone, chat account or email to page.`);
}

function namingNotice(op: Operation, unit: Unit, person: Person, you: boolean): Notice {
  return {
    title: `Duty officer for ${unit.name}: ${person.name}`,
    template: "duty-officer-named",
    variables: { you, name: person.name, unit: unit.name, sender: op.actor.name },
  };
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
