import { counted } from "../../../kernel/wording/plain.ts";
import type { Minimum, Rotation } from "../config.ts";
import { readType } from "../fit.ts";
import type { Member } from "../tables.ts";
import { isVacancy } from "./vacancies.ts";

type Rules = Pick<Rotation, "minimums" | "countsAs">;

/** Whoever is training for a higher position already holds this one. */
const ENTRY_LEVEL = "FFT2";

export function knownQualifications({ minimums, countsAs }: Rules): Set<string> {
  const required = minimums.flatMap(({ positions, skills }) => Object.keys({ ...positions, ...skills }));
  return new Set([...required.flatMap(partsOf), ...Object.entries(countsAs).flat(2)]);
}

export function minimumFor({ minimums }: Rules, kind: string, type: string): Minimum | undefined {
  const ofKind = minimums.filter((minimum) => minimum.kind === kind);
  return (
    ofKind.find((minimum) => minimum.type?.some((each) => readType(kind, each) === readType(kind, type))) ??
    ofKind.find((minimum) => !minimum.type)
  );
}

/** What a roster lacks, such as "1 person" and "1 ENGB". */
export function shortfall(
  rules: Rules,
  { people, positions, skills }: Minimum,
  listed: readonly Member[],
): string[] {
  const roster = listed.filter((member) => !isVacancy(member));
  const held = roster.map((member) => heldBy(rules, member));
  const seats = Object.entries(positions).flatMap(([position, count]) => Array<string>(count).fill(position));
  const empty = unfilled(seats, held);
  const missing = [
    ...Object.keys(positions).map((name) => ({ name, count: empty.filter((seat) => seat === name).length })),
    ...Object.entries(skills).map(([name, count]) => ({
      name,
      count: count - held.filter((own) => holds(own, name)).length,
    })),
  ];
  return [
    ...(roster.length < people ? [counted(people - roster.length, "person", "people")] : []),
    ...missing.filter(({ count }) => count > 0).map(({ name, count }) => `${count} ${name}`),
  ];
}

function heldBy({ countsAs }: Rules, { qualifications, traineeAs }: Member): Set<string> {
  const isTrainingUp = traineeAs.some(
    (position) => position !== ENTRY_LEVEL && implied(countsAs, [position]).has(ENTRY_LEVEL),
  );
  return implied(countsAs, isTrainingUp ? [...qualifications, ENTRY_LEVEL] : qualifications);
}

function implied(countsAs: Rules["countsAs"], qualifications: readonly string[]): Set<string> {
  const all = new Set(qualifications);
  for (const qualification of all) for (const lower of countsAs[qualification] ?? []) all.add(lower);
  return all;
}

/** Seats people one to a position, moving those already seated where that makes room, and gives the seats left. */
function unfilled(seats: readonly string[], people: readonly Set<string>[]): string[] {
  const seatOf = new Map<Set<string>, string>();
  const fill = (seat: string, asked: Set<Set<string>>): boolean =>
    people.some((person) => {
      if (asked.has(person) || !holds(person, seat)) return false;
      asked.add(person);
      const current = seatOf.get(person);
      if (current !== undefined && !fill(current, asked)) return false;
      seatOf.set(person, seat);
      return true;
    });
  return seats.filter((seat) => !fill(seat, new Set()));
}

function holds(held: ReadonlySet<string>, requirement: string): boolean {
  return partsOf(requirement).every((part) => held.has(part));
}

function partsOf(requirement: string): string[] {
  return requirement.split(/\s*\+\s*/);
}
