import type { Center } from "../src/center/center.ts";
import { counted } from "../src/kernel/wording/plain.ts";
import type { Findings } from "../src/shells/gateway/adapter.ts";
import { note, together } from "./findings.ts";

/** An id in the center's files, and whose it is, in words. */
export interface Listed {
  readonly id: string;
  readonly name: string;
}

export function roomsOf(center: Center | undefined, chat: "slack" | "discord"): Listed[] {
  if (!center) return [];
  const { dispatch, groups } = center.config;
  return [["dispatch", dispatch] as const, ...Object.entries(groups)].flatMap(([whose, rooms]) => {
    const id = rooms[`${chat}Channel`];
    return id ? { id, name: `the ${whose} room (${id})` } : [];
  });
}

export function peopleOf(center: Center | undefined, chat: "slack" | "discord"): Listed[] {
  return (center?.config.people ?? []).flatMap(({ name, [chat]: id }) =>
    id ? { id, name: `${name} (${id})` } : [],
  );
}

/**
 * Looks up one after another. `lookUp` throws when the provider will not say. The rest would then fare no better,
 * so they share one note.
 */
export async function lookUpEach(
  entries: readonly Listed[],
  lookUp: (entry: Listed) => Promise<Findings>,
  explain: (error: unknown) => string,
): Promise<Findings> {
  const found: Findings[] = [];
  for (const [index, entry] of entries.entries()) {
    try {
      found.push(await lookUp(entry));
    } catch (error) {
      const left = entries.length - index - 1;
      const others = left > 0 ? ` and ${counted(left, "other")}` : "";
      return together([...found, note(`${entry.name}${others} could not be checked: ${explain(error)}`)]);
    }
  }
  return together(found);
}
