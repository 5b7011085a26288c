import { DISPATCHERS } from "../../center/audience.ts";
import type { Center } from "../../center/center.ts";
import type { Path } from "../../center/config.ts";
import type { Person } from "../../center/people.ts";
import { addressOf } from "../../center/people.ts";
import { selectorsIn } from "../../center/references.ts";
import { CHANNELS } from "../../kernel/channels.ts";

/** What the center counted on someone for, and now has nobody. A line to each. */
export function uncoveredBy(before: Center, after: Center): string[] {
  const named = before.mentions.flatMap(({ path, typed }) => {
    const was = before.findPerson(typed);
    return was && !after.findPerson(typed) ? [`${was.name} was ${placeOf(before, path)}.`] : [];
  });
  const paged = [DISPATCHERS, ...selectorsIn(after.config).map(({ selector }) => selector)];
  const emptied = paged.flatMap(({ kind, id }) =>
    (kind === "group" || kind === "role") &&
    before.peopleIn(kind, id).length > 0 &&
    after.peopleIn(kind, id).length === 0
      ? [`Nobody is left in the ${kind} ${id}.`]
      : [],
  );
  const speaksFor = (center: Center, unitId: string): boolean =>
    center.peopleIn("role", "cooperator").some(({ unit }) => unit === unitId);
  const silenced = after.config.units.filter(({ id }) => speaksFor(before, id) && !speaksFor(after, id));
  const isReachable = (person: Person | undefined): boolean =>
    CHANNELS.some((channel) => addressOf(person, channel));
  const cutOff = after.config.people
    .filter((person) => !isReachable(person) && isReachable(before.person(person.id)))
    .map(({ name }) => `${name} has no phone, chat account or email left, and cannot be paged.`);
  return [
    ...new Set([...named, ...cutOff, ...emptied, ...silenced.map(({ name }) => `${name} has no contact left.`)]),
  ];
}

/** "the default duty officer of North Zone", from the keys of the center's file. */
function placeOf({ config }: Center, path: Path): string {
  const [section = "", index] = path;
  const inWords = (key: PropertyKey | undefined): string =>
    String(key).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const entry: { id?: string; name?: string } | undefined =
    typeof index === "number" ? Reflect.get(config, section)[index] : undefined;
  const keys = path.slice(1).filter((key) => typeof key === "string");
  const owner = entry?.name ?? entry?.id;
  if (section === "units") return `the ${inWords(keys[0])} of ${owner}`;
  return `listed under ${[section, ...keys].map(inWords).join(", ")}${owner ? `, for ${owner}` : ""}`;
}
