import { isDiskFull, isOutage, isReadOnly } from "../store/outages.ts";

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
  return `NOT SENT: Toneout ${causeOf(error)}. Try again, or use the radio or the phone.`;
}

/** Completes "Toneout ...". */
export function causeOf(error: unknown): string {
  if (isReadOnly(error)) return "cannot write to its database, which is read-only";
  if (isDiskFull(error)) return "cannot write to its database, whose disk is full";
  return isOutage(error) ? "cannot reach its database" : "met an internal error";
}
