import { isSameName, nameKey, suggestion } from "../kernel/wording/names.ts";
import type { Selector } from "./audience.ts";
import type { Config, Path, Problem } from "./config.ts";
import { ROLES } from "./people.ts";

/** What the schema cannot see: names that point at nothing, and names used twice. */
export function checkReferences(config: Config): Problem[] {
  const { people, units, resources } = config;
  const person = oneOf("people", people);
  const unit = oneOf("units", units);
  // A group is whoever names it, so any name is a group, if perhaps an empty one.
  const selectable = {
    person,
    "duty-officer": unit,
    role: oneOf(
      "roles",
      ROLES.map((id) => ({ id })),
    ),
  };

  return [
    ...(["id", "sms", "slack", "discord", "pushover"] as const).flatMap((key) => repeats("people", people, key)),
    ...repeats("units", units, "id"),
    ...repeats("resources", resources, "id"),
    ...people.flatMap((entry, i) => unit(["people", i, "unit"], entry.unit)),
    ...resources.flatMap((entry, i) => unit(["resources", i, "unit"], entry.unit)),
    ...units.flatMap((entry, i) => person(["units", i, "defaultDutyOfficer"], entry.defaultDutyOfficer)),
    ...selectorsIn(config).flatMap(({ path, selector }) =>
      selector.kind === "group" ? [] : selectable[selector.kind](path, selector.id),
    ),
  ];
}

/** Makes a check that an id, where one is given, is that of an entry in the list called `listName`. */
export function oneOf(
  listName: string,
  entries: readonly { id: string }[],
): (path: Path, id: string | undefined) => Problem[] {
  const ids = new Set(entries.map((entry) => entry.id));
  return (path, id) =>
    id === undefined || ids.has(id)
      ? []
      : [{ path, message: `"${id}" is not among the ${listName}.${suggestion(id, [...ids]) || " Add it there."}` }];
}

export function repeats<K extends string>(
  section: string,
  entries: readonly Partial<Record<K | "name", string>>[],
  key: K,
): Problem[] {
  const firsts = new Map<string, Partial<Record<"name", string>>>();
  return entries.flatMap((entry, index) => {
    const value = entry[key];
    if (value === undefined) return [];
    const first = firsts.get(nameKey(value));
    if (!first) firsts.set(nameKey(value), entry);
    const whose = first?.name && !isSameName(first.name, value) ? `, also for ${first.name}` : "";
    return first
      ? [{ path: [section, index, key], message: `"${value}" is used twice${whose}. Give each its own.` }]
      : [];
  });
}

/** Every entry of every audience, wherever in the file it stands. */
export function selectorsIn(value: unknown, path: Path = []): { path: Path; selector: Selector }[] {
  if (typeof value !== "object" || value === null) return [];
  if (Object.keys(value).join() === "kind,id") return [{ path, selector: value as Selector }];
  return Object.entries(value).flatMap(([key, inner]) =>
    selectorsIn(inner, [...path, Array.isArray(value) ? Number(key) : key]),
  );
}
