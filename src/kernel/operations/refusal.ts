import { isOutage } from "../store/database.ts";

export type RefusalCode = "invalid" | "forbidden" | "not-found" | "conflict";

/** Toneout will not do what was asked. Throwing one undoes the operation; the message is for the asker. */
export class Refusal extends Error {
  readonly code: RefusalCode;

  constructor(code: RefusalCode, message: string) {
    super(message);
    this.code = code;
  }
}

/** What to tell someone whose request broke off, so that they never take it for done. */
export function notDone(error: unknown): string {
  const cause = isOutage(error) ? "cannot reach its database" : "met an internal error";
  return `NOT SENT: Toneout ${cause}. Try again, or use the radio or the phone.`;
}
