import { asPerson } from "../center/actors.ts";
import { TEXT_LIMIT } from "../kernel/operations/limits.ts";
import { log } from "../kernel/operations/log.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { clean, oneLine, shorten } from "../kernel/wording/plain.ts";
import { soundsDistress } from "./alarms.ts";
import type { Handling } from "./handling.ts";
import { passOn, raiseAnyway } from "./handling.ts";
import { replyAddress, sendReply } from "./replies.ts";
import type { Sent } from "./sent.ts";

/** A reply to an email, as its adapter has taken it apart. */
export interface Mail {
  /** What its writer typed, as far as can be told. */
  readonly text: string;
  /** All else but what it quotes of the email: a subject of its own, a signature, a forward. */
  readonly rest?: string;
  /** A bounce, an out-of-office answer or the like. It runs nothing, and gets no reply. */
  readonly isAutomatic: boolean;
  /** The Message-IDs of its thread, ending with its own, for the reply to refer to. */
  readonly thread?: readonly string[];
}

/** A call for help is heard wherever in a mail it stands, unless it may be an echo of the email's own words. */
export function heedMail(sent: Sent, { text, rest = "", isAutomatic }: Mail, handling: Handling): Handling {
  const unread = isAutomatic ? `${text}\n${rest}` : rest;
  return soundsDistress(unread) && !soundsDistress(sent.text) ? raiseAnyway(handling) : handling;
}

/** Whoever a page was forwarded to cannot answer for its recipient, but dispatch should see what they wrote. */
export async function handleForwarded(op: Operation, from: string, sent: Sent, message: string): Promise<Handling> {
  const text = shorten(clean(message), TEXT_LIMIT);
  await log(op, "message.forwarded", `${op.actor.name} wrote: ${text}`);
  const { person, choices } = sent;
  // It may be their own other address. This takes no answer, so a machine that replies to it is not answered again.
  const notCounted = `A reply from ${oneLine(from)} was NOT counted as your answer, and was passed to dispatch. To answer, reply from this address.`;
  if (person && choices.length > 0)
    await sendReply(op, replyAddress(person, "email"), { ok: false, text: notCounted });
  const asRecipient = person ? { ...op, actor: asPerson(person, "email") } : op;
  return passOn(asRecipient, text, { why: "It was not counted as an answer.", telling: "in-turn" });
}
