import { nameKey, takeName } from "../kernel/wording/names.ts";
import type { Center } from "./center.ts";
import { wordsForKind } from "./resource-kinds.ts";
import type { Resource } from "./resources.ts";

/** A single digit alone is more likely a count or a type than a call sign. */
const SHORTEST_BARE_NUMBER = 2;

const known = new WeakMap<Center, Map<string, Resource>>();

/** Every way to name each resource, by `nameKey`. An id comes before an alias, and that before a short form. */
export function callSignsOf(center: Center): ReadonlyMap<string, Resource> {
  const signs = known.get(center) ?? new Map<string, Resource>();
  if (known.has(center)) return signs;
  const { resources } = center.config;
  const shared = new Set<string>();
  for (const resource of resources) {
    const [, number] = /^\D*(\d+\p{L}?)$/u.exec(nameKey(resource.id)) ?? [];
    if (!number) continue;
    const prefixes = [...wordsForKind(resource.kind), ...(number.length >= SHORTEST_BARE_NUMBER ? [""] : [])];
    for (const key of new Set(prefixes.map((prefix) => nameKey(prefix) + number))) {
      if (signs.has(key)) shared.add(key);
      signs.set(key, resource);
    }
  }
  for (const key of shared) signs.delete(key);
  for (const resource of resources) for (const alias of resource.aliases) signs.set(nameKey(alias), resource);
  for (const resource of resources) signs.set(nameKey(resource.id), resource);
  known.set(center, signs);
  return signs;
}

/** The resource meant by `E-654`, `e654`, `Engine 654`, `654` or an alias. What could mean two means neither. */
export function findResource(center: Center, typed: string): Resource | undefined {
  const found = callSignsOf(center).get(nameKey(typed));
  // Without its punctuation, "1, 2, 3" would pass for 123.
  return /\d\W+\d/.test(typed) && !/\d\W+\d/.test([found?.id, found?.aliases].join("x")) ? undefined : found;
}

/** Takes the resources that a text opens with, as in "E-654, e642 and Engine 651 en route". */
export function takeResources(center: Center, text: string): { resources: Resource[]; rest: string } {
  const resources = new Set<Resource>();
  let rest = text.trim();
  for (;;) {
    const next = takeName(rest.replace(/^(?:and\b|[&+])\s*/i, ""), (name) => findResource(center, name));
    if (!next) return { resources: [...resources], rest };
    resources.add(next.found);
    rest = next.rest;
  }
}
