import { messageOf } from "../src/kernel/errors.ts";
import type { Findings } from "../src/shells/gateway/adapter.ts";

export const NOTHING_FOUND: Findings = { problems: [] };

export function problem(clause: string): Findings {
  return { problems: [clause] };
}

export function note(clause: string): Findings {
  return { problems: [], notes: [clause] };
}

export function together(all: readonly Findings[]): Findings {
  return { problems: all.flatMap(({ problems }) => problems), notes: all.flatMap(({ notes = [] }) => notes) };
}

/** Adds what lay behind a request that failed on the way, such as a proxy's refusal or a bad certificate. */
export function withCause(reason: string, error: unknown): string {
  let root = error;
  while (root instanceof Error && root.cause instanceof Error) root = root.cause;
  return root === error ? reason : `${reason} (${messageOf(root)})`;
}
