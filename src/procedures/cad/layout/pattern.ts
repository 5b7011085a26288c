import { createContext, Script } from "node:vm";
import { fieldOfGroup } from "../config.ts";
import type { Value } from "./values.ts";

/** A center's own pattern can take hours over a page that it does not match, and every page would wait for it. */
const TIME_LIMIT_MS = 250;
const MATCH = new Script("pattern.exec(text)?.groups");
const context = createContext();

export function readPattern(text: string, pattern: RegExp): Value[] {
  return Object.entries(groupsIn(text, pattern) ?? {}).map(([label, text = ""]) => ({
    field: fieldOfGroup(label) ?? "skip",
    label,
    text,
  }));
}

function groupsIn(text: string, pattern: RegExp): Record<string, string | undefined> | undefined {
  try {
    return MATCH.runInContext(Object.assign(context, { pattern, text }), { timeout: TIME_LIMIT_MS });
  } catch {
    // Out of time. The page is then unread, and so goes to dispatch.
    return undefined;
  }
}
