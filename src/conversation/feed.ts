import type { Operation } from "../kernel/operations/operation.ts";

/** A machine that sends things in, by text from its numbers or by mail to its mailbox. It is never answered. */
export interface Feed {
  readonly id: string;
  readonly name: string;
  readonly numbers: readonly string[];
  readonly mailbox?: string;
  take(op: Operation, text: string): Promise<void>;
}
