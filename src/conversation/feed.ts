import type { Actor, Via } from "../kernel/operations/actor.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import type { Handling } from "./handling.ts";
import { tooOld } from "./late.ts";

/** All the words of a text or a mail. A table is a line to a row, with tabs between its cells. */
export interface FedMessage {
  readonly subject?: string | undefined;
  /** A text has one. A mail has its plain text, its HTML as text, and then its text attachments. */
  readonly bodies: readonly string[];
  /** What its bodies had no room for. It is only searched for words. */
  readonly overflow?: string;
}

/** The number or mailbox that a message came from, and its provider's id for it. */
export interface Provenance {
  readonly address: string;
  readonly id?: string;
}

/** A machine that sends things in, by text from its numbers or by mail to its mailbox. It is never answered. */
export interface Feed {
  readonly id: string;
  readonly name: string;
  readonly numbers: readonly string[];
  readonly mailbox?: string;
  /** Stores the message with `takeIn`, in words that may be kept and shown to dispatch, and acts on it. */
  receive(op: Operation, message: FedMessage, from: Provenance): Promise<void>;
}

export function asFeed({ id, name }: Pick<Feed, "id" | "name">, via: Via): Actor {
  return { id: `(feed ${id})`, name, roles: [], via };
}

/**
 * Dispatch gets a text that is too old to be taken, and is called if it `isPressing`. A mail is always taken:
 * only its sender's clock says that it is old, and a wrong one must not keep every fire from being paged.
 */
export async function handleFed(
  op: Operation,
  isPressing: boolean,
  take: () => Promise<Handling>,
): Promise<Handling> {
  const old = op.actor.via === "email" ? undefined : tooOld(op, isPressing);
  if (!old) return take();
  return {
    outcome: "passed-on",
    referral: { urgency: isPressing ? "alarm" : "routine", why: old.why, telling: "in-turn" },
  };
}
