import type { Operation } from "../../kernel/operations/operation.ts";
import { oneLine } from "../../kernel/wording/plain.ts";
import type { Notice } from "../../paging/notices.ts";
import { alertDispatch, tellDispatch } from "../../paging/notices.ts";
import type { Referral } from "../handling.ts";
import type { Message } from "../tables.ts";
import { numberOf, waitsForDispatch } from "../tables.ts";
import { chaseLater, raiseAlarm } from "./chase.ts";
import { gather, isFlood } from "./digest.ts";
import { variablesOf, waysToSettle } from "./wording.ts";

/** Has dispatch hear of a message that has just been stored. */
export async function refer(op: Operation, message: Message, { urgency, telling }: Referral): Promise<void> {
  if (telling === "told") return;
  if (urgency === "chased") await chaseLater(op, message);

  const raisesAlarm = urgency === "alarm" && waitsForDispatch(message);
  if (raisesAlarm && (await raiseAlarm(op, message))) return;

  if (telling === "gathered" || (telling === "in-turn" && (await isFlood(op)))) return gather(op, message);
  const notice: Notice = {
    title: `From ${message.senderName}: ${oneLine(message.text)}`,
    priority: "announcement",
    template: "passed-on",
    variables: { ...variablesOf(op, message), last: telling === "last" },
    buttons: waitsForDispatch(message)
      ? [...waysToSettle(message), { label: "Done", command: `done ${numberOf(message)}` }]
      : [],
  };
  await (raisesAlarm ? alertDispatch(op, notice) : tellDispatch(op, notice));
}
