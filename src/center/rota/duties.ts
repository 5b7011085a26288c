import { CHANNELS } from "../../kernel/channels.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { firstNameFirst } from "../../kernel/wording/names.ts";
import { hasWords } from "../../kernel/wording/plain.ts";
import { asPerson, isOfficer } from "../actors.ts";
import type { Center } from "../center.ts";
import { findNamed } from "../naming.ts";
import type { Person, Unit } from "../people.ts";
import { addressOf } from "../people.ts";

/** The dispatchers on shift. Several may be at once, where any other duty has one holder. */
export const DISPATCH = "dispatch";
export const ON_CALL = "on-call";

/** Something that the rota gives to people in turn. */
export interface Duty {
  readonly id: string;
  readonly name: string;
  /** Set if it is a unit's duty officer. */
  readonly unit?: Unit;
}

const OF_THE_DESK: readonly Duty[] = [
  { id: DISPATCH, name: "Dispatch" },
  { id: ON_CALL, name: "On call" },
];

/** Words that a calendar or a spreadsheet adds to a name, which say only that someone has that duty. */
const WORDS_FOR = {
  unit: /\b(?:fire duty officers?|duty officers?|fdo|do|(?:on )?duty|(?:day |night )?shift)\b/gi,
  [DISPATCH]: /\b(?:dispatch(?:ers?)?|(?:on )?duty|(?:day |night )?shift)\b/gi,
  [ON_CALL]: /\b(?:on[ -]?call|dispatch(?:ers?)?)\b/gi,
};

export function dutyOf(unit: Unit): Duty {
  return { id: unit.id, name: unit.name, unit };
}

export function dutiesOf({ config }: Center): Duty[] {
  const units = config.units.filter(({ id }) => !OF_THE_DESK.some((duty) => duty.id === id));
  return [...units.map(dutyOf), ...OF_THE_DESK];
}

/** By its id or its name, or as "North Zone FDO" or "On-call dispatcher". */
export function findDuty(center: Center, typed: string): Duty | undefined {
  const duties = dutiesOf(center);
  const rest = Object.values(WORDS_FOR).reduce((sofar, words) => sofar.replace(words, ""), typed);
  const ofTheDesk = /on[ -]?call/i.test(typed) ? ON_CALL : /dispatch/i.test(typed) ? DISPATCH : "";
  return findNamed(duties, typed) ?? findNamed(duties, hasWords(rest) ? rest : ofTheDesk);
}

/** Whom a calendar's title names: by id, name or email, in full. Any other word but the duty's own makes it nobody. */
export function personTitled(center: Center, duty: Duty, title: string): Person | undefined {
  const without = (text: string, name: string): string =>
    text.replace(new RegExp(`\\b${name.replace(/\W+/g, "\\W*")}\\b`, "i"), "");
  const bare = title.replace(WORDS_FOR[duty.id === DISPATCH || duty.id === ON_CALL ? duty.id : "unit"], "");
  const readings = [title, bare, without(bare, duty.name), without(bare, duty.id)].flatMap((text) => [
    text,
    firstNameFirst(text),
  ]);
  const byEmail = center.config.people.filter(({ email }) => email?.toLowerCase() === title.trim().toLowerCase());
  if (byEmail.length === 1) return byEmail[0];
  // "Pat Example?" is not settled.
  return title.includes("?")
    ? undefined
    : readings.map((text) => (hasWords(text) ? center.findPerson(text) : undefined)).find(Boolean);
}

/** Why someone cannot have a duty, as words to follow their name. */
export function unfitFor({ unit }: Duty, person: Person): string | undefined {
  if (!CHANNELS.some((channel) => addressOf(person, channel))) return "has no phone, chat account or email to page";
  if (!unit) return person.roles.includes("dispatcher") ? undefined : "is not a dispatcher";
  const isOutsider =
    person.roles.includes("cooperator") && person.unit !== unit.id && !isOfficer(asPerson(person, "api"));
  return isOutsider ? "is a cooperator of another agency" : undefined;
}

export function requireFit(duty: Duty, person: Person): void {
  const flaw = unfitFor(duty, person);
  if (flaw) throw new Refusal("invalid", `Nothing changed: ${person.name} ${flaw}.`);
}
