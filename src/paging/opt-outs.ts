import { dialable } from "../center/values.ts";
import { log } from "../kernel/operations/log.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { alertDispatch, tellDispatch } from "./notices.ts";

const OPT_OUT_WORDS = ["stop", "stopall", "unsubscribe", "cancel", "end", "quit", "revoke", "optout"];
const OPT_IN_WORDS = ["start", "unstop", "yes"];

/** Carriers act on these words when one is the whole text, whatever Toneout makes of it. */
export function readCarrierWord(text: string): "opt-out" | "opt-in" | undefined {
  const word = text
    .trim()
    .toLowerCase()
    .replace(/[.!]+$/, "");
  if (OPT_OUT_WORDS.includes(word)) return "opt-out";
  return OPT_IN_WORDS.includes(word) ? "opt-in" : undefined;
}

export async function optOut(op: Operation, number: string): Promise<void> {
  const added = await op.db
    .insertInto("optOuts")
    .values({ number, at: op.now })
    .onConflict((conflict) => conflict.doNothing())
    .returning("number")
    .executeTakeFirst();
  if (!added) return;
  const variables = ownerOf(op, number);
  await log(op, "texts.opted-out", `${variables.name} opted out of texts`);
  await alertDispatch(op, { title: `${variables.name} gets no more texts`, template: "opted-out", variables });
}

/** Says whether the number had been opted out. */
export async function optIn(op: Operation, number: string): Promise<boolean> {
  const removed = await op.db
    .deleteFrom("optOuts")
    .where("number", "=", number)
    .returning("number")
    .executeTakeFirst();
  if (!removed) return false;
  const variables = ownerOf(op, number);
  await log(op, "texts.opted-in", `${variables.name} opted back in to texts`);
  await tellDispatch(op, { title: `${variables.name} gets texts again`, template: "opted-in", variables });
  return true;
}

function ownerOf(op: Operation, number: string): { name: string; phone: string } {
  return { name: op.center.personAt("sms", number)?.name ?? "Someone", phone: dialable(number) };
}
