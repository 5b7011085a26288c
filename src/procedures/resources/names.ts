import type { Center } from "../../center/center.ts";
import { readKind } from "../../center/resource-kinds.ts";
import type { Resource } from "../../center/resources.ts";
import { nameKey, takeName } from "../../kernel/wording/names.ts";

/** A shorter number alone is more likely a count or a type than a call sign. */
const SHORTEST_BARE_NUMBER = 3;

/** The resource meant by `E-654`, `e654`, `Engine 654`, `654` or an alias. What could mean two means neither. */
export function findResource(center: Center, typed: string): Resource | undefined {
  const { resources } = center.config;
  const key = nameKey(typed);
  const named =
    resources.find(({ id }) => nameKey(id) === key) ??
    resources.find(({ aliases }) => aliases.some((alias) => nameKey(alias) === key));
  if (named) return named;

  const [, word, number] = /^(\D*)(\d+\p{L}?)$/u.exec(key) ?? [];
  // Without its punctuation, "1, 2, 3" would pass for 123.
  if (!number || /\d\W+\d/.test(typed) || (!word && number.length < SHORTEST_BARE_NUMBER)) return undefined;
  const fitting = resources.filter(
    ({ id, kind }) => nameKey(id).replace(/^\D*/, "") === number && (!word || readKind(word) === kind),
  );
  return fitting.length === 1 ? fitting[0] : undefined;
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
