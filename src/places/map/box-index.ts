import Flatbush from "flatbush";
import type { Box } from "./shapes.ts";

/** Gives a function that finds the items whose boxes touch a box, in the order in which they were given. */
export function indexByBox<T>(items: readonly T[], boxOf: (item: T) => Box): (box: Box) => T[] {
  if (items.length === 0) return () => [];
  const index = new Flatbush(items.length);
  for (const { west, south, east, north } of items.map(boxOf)) index.add(west, south, east, north);
  index.finish();
  return ({ west, south, east, north }) =>
    index
      .search(west, south, east, north)
      .sort((a, b) => a - b)
      .flatMap((i) => items[i] ?? []);
}
