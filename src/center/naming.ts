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
  const known = people.find(({ id }) => id === typed) ?? findNamed(people, typed);
  if (known) return known;
  const [only, other] = people.filter(({ name, formerNames }) =>
    [name, ...formerNames].some((one) => isSameName(one, typed)),
  );
  return other ? undefined : only;
}
