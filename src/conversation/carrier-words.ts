import type { Person } from "../center/people.ts";
import { Hook } from "../kernel/operations/hooks.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import type { CarrierWord } from "../paging/opt-outs.ts";
import { optIn, optOut, readCarrierWord } from "../paging/opt-outs.ts";
import { messagesSince } from "./late.ts";

declare module "../kernel/operations/actor.ts" {
  interface Actor {
    /** The provider that a text came through. */
    readonly provider?: string | undefined;
    /** What the text did there. */
    readonly carrierWord?: CarrierWord | undefined;
  }
}

/** Someone listed has asked for texts, by a word that the carrier knows. */
export const startTexted = new Hook<{ readonly person: Person; readonly text: string }>();

/** However late it comes, unless a newer one has. YES undoes an opt-out, and is otherwise an ordinary word. */
export async function takeCarrierWord(op: Operation, text: string): Promise<boolean> {
  const { person, writtenAt, carrierWord: word, provider = null } = op.actor;
  if (!word || !person?.sms) return false;
  const isYes = /^yes/i.test(text);
  const newer = writtenAt ? await messagesSince(op, writtenAt).where("address", "=", person.sms).execute() : [];
  if (newer.some((message) => readCarrierWord(message.text))) return !isYes;
  if (word === "opt-in" && !isYes) await startTexted.run(op, { person, text });
  if (word === "opt-in") return (await optIn(op, person.sms, provider)) || !isYes;
  await optOut(op, person.sms, provider, word === "opt-out" ? "all" : "presumed");
  return true;
}

/** A STOP from a number that nobody is paged at holds too, in case someone later is. */
export async function takeUnlistedCarrierWord(op: Operation, number: string): Promise<void> {
  if (op.actor.carrierWord === "opt-out") await optOut(op, number, op.actor.provider);
  if (op.actor.carrierWord === "opt-in") await optIn(op, number, op.actor.provider);
}
