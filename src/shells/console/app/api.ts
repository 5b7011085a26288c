import type { Views } from "../../../procedures/contract/view.ts";

/** A value as it is after a trip through JSON. */
export type Json<T> = T extends Date ? string : T extends object ? { [K in keyof T]: Json<T[K]> } : T;

export type ViewName = keyof Views;
export type ViewData<Name extends ViewName> = Json<Views[Name]>;

const TIMEOUT_MS = 15_000;

/** A wall display has no session. Its link is in its address, where a bookmark keeps it. */
export const DISPLAY_SECRET = new URLSearchParams(location.hash.slice(1)).get("wall");

export class ApiError extends Error {
  /** Zero when there was no answer. */
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }

  /** As against a refusal, which would be the same the next time. */
  get mayPass(): boolean {
    return this.status < 400 || this.status >= 500;
  }
}

interface CallOptions {
  /** With a key, sending it twice does it once. */
  readonly key?: string;
  readonly withinMs?: number;
  /** The version of the beat that it answers. */
  readonly beat?: string;
  readonly method?: "POST" | "PATCH" | "DELETE";
}

/** A GET or, with a body, a POST unless said. */
export async function call<T>(
  path: string,
  body?: object,
  { key, withinMs = TIMEOUT_MS, method = "POST", beat }: CallOptions = {},
): Promise<T> {
  const response = await fetch(`${DISPLAY_SECRET === null ? "api" : "wall"}/${path}`, {
    signal: AbortSignal.timeout(withinMs),
    ...(body && { method, body: JSON.stringify(body) }),
    headers: {
      ...(body && { "content-type": "application/json", "x-toneout-console": "1" }),
      ...(key && { "idempotency-key": key }),
      ...(beat && { "x-toneout-beat": beat }),
      ...(DISPLAY_SECRET && { "x-toneout-display": encodeURIComponent(DISPLAY_SECRET) }),
    },
  }).catch(() => undefined);
  const answer: unknown = await response?.json().catch(() => undefined);
  if (response?.ok && answer) return answer as T;
  const refusal = (answer as { error?: { message?: string } } | undefined)?.error?.message;
  throw new ApiError(
    response?.status ?? 0,
    refusal ?? "NO ANSWER from Toneout: it may not have been done. Try again, or use the radio.",
  );
}

export function newKey(): string {
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
