import type { Person } from "../../center/people.ts";
import { unknownName } from "../../conversation/remarks.ts";
import type { Operation } from "../../kernel/operations/operation.ts";

/** The person meant by an id, a name or "me". */
export function requirePerson({ actor, center }: Operation, typed: string): Person {
  const person = /^(?:me|myself)\W*$/i.test(typed) ? actor.person : center.findPerson(typed);
  if (person) return person;
  const ids = center.config.people.map(({ id }) => id);
  throw unknownName("Nothing changed: nobody", typed, ids);
}
