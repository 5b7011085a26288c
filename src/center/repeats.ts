import { isSameName, nameKey } from "../kernel/wording/names.ts";
import type { Problem } from "./config.ts";

/** Finds the entries of a list that have the same `key` as an earlier one. */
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
