import { dialable } from "../center/values.ts";
import { log } from "../kernel/operations/log.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { alertDispatch, tellDispatch } from "./notices.ts";
import type { Delivery } from "./tables.ts";

/** "perhaps-opt-out" is an everyday word that counts unless the center has told its provider otherwise. */
export type CarrierWord = "opt-out" | "perhaps-opt-out" | "opt-in";

const WORDS: Readonly<Record<CarrierWord, readonly string[]>> = {
  "opt-out": ["stop", "stopall", "stop all", "unsubscribe", "revoke", "optout"],
  "perhaps-opt-out": ["cancel", "end", "quit"],
  "opt-in": ["start", "unstop"],
};

/**
 * What a text did at the carrier, whatever Toneout makes of it. `said` is the provider's own word, STOP, START or
 * HELP, which settles it. Without one, the usual keywords are assumed, and YES counts on some kinds of number only.
 */
export function readCarrierWord(
  text: string,
  { said, yesOptsIn }: { said?: string | null | undefined; yesOptsIn?: boolean } = {},
): CarrierWord | undefined {
  if (said) return /^stop$/i.test(said) ? "opt-out" : /^start$/i.test(said) ? "opt-in" : undefined;
  const word = text
    .trim()
    .toLowerCase()
    .replace(/[.!]+$/, "");
  if (word === "yes") return yesOptsIn ? "opt-in" : undefined;
  return (["opt-out", "perhaps-opt-out", "opt-in"] as const).find((kind) => WORDS[kind].includes(word));
}

/** It holds for every provider. One that is only `presumedBy` a provider is put to the test by that one's next text. */
export async function optOut(op: Operation, number: string, presumedBy: string | null = null): Promise<void> {
  const known = await op.db.selectFrom("optOuts").select("number").where("number", "=", number).executeTakeFirst();
  if (!known) await op.db.insertInto("optOuts").values({ number, at: op.now, presumedBy }).execute();
  else if (!presumedBy)
    await op.db.updateTable("optOuts").set({ presumedBy }).where("number", "=", number).execute();
  if (known || !op.center.personAt("sms", number)) return;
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
  if (!removed || !op.center.personAt("sms", number)) return removed !== undefined;
  const variables = ownerOf(op, number);
  await log(op, "texts.opted-in", `${variables.name} opted back in to texts`);
  await tellDispatch(op, { title: `${variables.name} gets texts again`, template: "opted-in", variables });
  return true;
}

/** A text that has reached the phone shows that a word was no opt-out after all. */
export async function disproveOptOuts(op: Operation, delivered: readonly Delivery[]): Promise<void> {
  if (delivered.length === 0) return;
  const presumed = await op.db.selectFrom("optOuts").selectAll().where("presumedBy", "is not", null).execute();
  for (const { number, at } of presumed)
    if (delivered.some(({ address, createdAt }) => address === number && createdAt >= at)) await optIn(op, number);
}

function ownerOf(op: Operation, number: string): { name: string; phone: string } {
  return { name: op.center.personAt("sms", number)?.name ?? "Someone", phone: dialable(number) };
}
