import { dialable } from "../center/values.ts";
import { log } from "../kernel/operations/log.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { alertDispatch, tellDispatch } from "./notices.ts";
import type { Delivery, OptOut } from "./tables.ts";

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

/** It holds for every provider. */
export async function optOut(
  op: Operation,
  number: string,
  provider: string | null = null,
  extent: "all" | "presumed" = "all",
): Promise<void> {
  const known = await optOutOf(op, number);
  if (known?.extent === "all" && extent === "presumed") return;
  await op.db
    .insertInto("optOuts")
    .values({ number, at: op.now, provider, extent })
    .onConflict((conflict) => conflict.column("number").doUpdateSet({ provider, extent }))
    .execute();
  const variables = ownerOf(op, number, provider);
  if (!variables || (known && known.extent !== "there")) return;
  await log(op, "texts.opted-out", `${variables.name} opted out of texts`);
  await alertDispatch(op, { title: `${variables.name} gets no more texts`, template: "opted-out", variables });
}

/** Says whether that changed anything. Only the provider that they opted out at can lift its own block. */
export async function optIn(op: Operation, number: string, provider: string | null = null): Promise<boolean> {
  const known = await optOutOf(op, number);
  const stillAt = provider && known?.provider !== provider ? (known?.provider ?? null) : null;
  if (!known || (stillAt && known.extent === "there")) return false;
  if (stillAt) await op.db.updateTable("optOuts").set({ extent: "there" }).where("number", "=", number).execute();
  else await op.db.deleteFrom("optOuts").where("number", "=", number).execute();
  const variables = ownerOf(op, number, stillAt);
  if (!variables) return true;
  await log(
    op,
    "texts.opted-in",
    `${variables.name} opted back in to texts${stillAt ? `, but not by ${stillAt}` : ""}`,
  );
  await tellDispatch(op, { title: `${variables.name} gets texts again`, template: "opted-in", variables });
  return true;
}

/** A text that has reached the phone shows that a word was no opt-out after all. */
export async function disproveOptOuts(op: Operation, delivered: readonly Delivery[]): Promise<void> {
  if (delivered.length === 0) return;
  const presumed = await op.db.selectFrom("optOuts").selectAll().where("extent", "=", "presumed").execute();
  for (const { number, at } of presumed)
    if (delivered.some(({ address, createdAt }) => address === number && createdAt >= at)) await optIn(op, number);
}

function optOutOf({ db }: Operation, number: string): Promise<OptOut | undefined> {
  return db.selectFrom("optOuts").selectAll().where("number", "=", number).executeTakeFirst();
}

/** `stopped` says where START must go, for a center that texts from more than one number. */
function ownerOf(
  op: Operation,
  number: string,
  provider: string | null,
): Record<"name" | "phone" | "stopped", string> | undefined {
  const name = op.center.personAt("sms", number)?.name;
  const { providers = [], numbers = {} } = op.channels.get("sms") ?? {};
  const stopped = provider && providers.length > 1 ? dialable(numbers[provider] ?? `the ${provider} number`) : "";
  return name === undefined ? undefined : { name, phone: dialable(number), stopped };
}
