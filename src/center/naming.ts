import { isSameName, nameKey } from "../kernel/wording/names.ts";
import type { Person } from "./people.ts";

/** The entry that someone means by a typed id or name. A name that two entries share means neither. */
export function findNamed<T extends { id: string; name: string }>(
  entries: readonly T[],
  typed: string,
): T | undefined {
  const key = nameKey(typed);
  const byId = entries.find((entry) => nameKey(entry.id) === key);
  if (byId) return byId;
  const byName = entries.filter((entry) => nameKey(entry.name) === key);
  return byName.length === 1 ? byName[0] : undefined;
}

/** The same for people, who are also known by a name that they used to have. */
export function findListed(people: readonly Person[], typed: string): Person | undefined {
  const called = (names: (person: Person) => readonly string[]): Person[] =>
    people.filter((person) => names(person).some((name) => isSameName(name, typed)));
  const [only, other] = called(({ name, formerNames }) => [name, ...formerNames]);
  return people.find(({ id }) => id === typed) ?? findNamed(people, typed) ?? (other ? undefined : only);
}
