import type { ActionRequest, ActionResult } from "../actions.ts";
import { call, messageOf } from "./api.ts";

/** What appeared on the screen more recently than this cannot have been read yet. */
const READING_MS = 3000;
const MOST_KEPT = 20;

export type How = Omit<ActionRequest, "request">;

/** How far down the log the screen has been, and when, since the last thing that was done here. */
let shown: { at: number; logId: number }[] = [];
let actedAt = 0;

export function noteShown(logId: number, askedAt: number): void {
  if (askedAt >= actedAt) shown = [...shown.slice(-MOST_KEPT), { at: performance.now(), logId }];
}

/** One's own action must not be taken for another's, though two desks may be signed in as one person. */
export function noteActed(): void {
  [shown, actedAt] = [[], performance.now()];
}

/** For a control that is being opened or pressed now. */
export function asControl(): How {
  const readBy = performance.now() - READING_MS;
  return { seen: (shown.findLast(({ at }) => at <= readBy) ?? shown[0])?.logId, waitsIfCrossed: true };
}

/** It rejects only if the gateway gave no answer. With a `key`, sending it again then does it once. */
export async function act(request: ActionRequest["request"], how: How, key?: string): Promise<ActionResult> {
  const result = await call<ActionResult>("actions", { request, ...how }, { key });
  if (result.ok) noteActed();
  return result;
}

export function asFailure(problem: unknown): ActionResult {
  return { ok: false, reply: messageOf(problem), crossed: [], choices: [] };
}
