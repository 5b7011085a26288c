import type { Operation } from "../kernel/operations/operation.ts";
import type { Handling } from "./handling.ts";
import { tooOld } from "./late.ts";

/** A machine that sends things in, by text from its numbers or by mail to its mailbox. It is never answered. */
export interface Feed {
  readonly id: string;
  readonly name: string;
  readonly numbers: readonly string[];
  readonly mailbox?: string;
  take(op: Operation, text: string): Promise<Handling>;
  /** Its words as they may be kept and shown to dispatch. */
  redact(text: string): string;
  /** Whether dispatch must be called about it if it comes too late to be taken. */
  isPressing(text: string): boolean;
}

export async function handleFed(op: Operation, feed: Feed, text: string): Promise<Handling> {
  const old = tooOld(op, false);
  if (!old) return feed.take(op, text);
  const urgency = feed.isPressing(text) ? "alarm" : "routine";
  return { outcome: "passed-on", referral: { urgency, why: old.why, telling: "in-turn" } };
}
