import { randomUUID } from "node:crypto";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { nameKey } from "../../../kernel/wording/names.ts";
import { hasWords, listed, oneLine, shorten } from "../../../kernel/wording/plain.ts";
import { takeReplyCode } from "../../../paging/codes.ts";
import { describeNeed } from "../fit.ts";
import { advanceOrders } from "../offers/advance.ts";
import { chronicle } from "../records.ts";
import { DETAILS, isOutsideRotation, type Order } from "../tables.ts";
import { BACKFILL_WORDS, describeOrder } from "../wording.ts";
import { addressOf, mentionedIn, withAgencyOfKind } from "./address.ts";
import { backfillNote } from "./backfill.ts";
import { readNeed } from "./need.ts";
import { notEntered, ORDER_USAGE, type OrderFields, readBackfill, readScope } from "./reading.ts";

export const NAME_LIMIT = 100;
export const DETAIL_LIMIT = 1000;
export const REQUEST_NUMBER_LIMIT = 20;

/** Records an order, and offers it to the first agency that could fill it. */
export async function enterOrder(op: Operation, fields: OrderFields): Promise<Order> {
  const order = await recordOrder(op, withAgencyOfKind(op.center, fields));
  await advanceOrders(op, { order, text: "" });
  return order;
}

export async function recordOrder(op: Operation, fields: OrderFields): Promise<Order> {
  if (!op.center.config.rotation) throw notEntered("this center's file has no rotation");
  const requestNumber = required(fields.requestNumber, "request number", REQUEST_NUMBER_LIMIT).toUpperCase();
  const incident = required(fields.incident, "incident", NAME_LIMIT);
  const need = readNeed(required(fields.kind, "kind of resource", NAME_LIMIT), fields.type);
  const requestKey = `${nameKey(incident)}/${nameKey(requestNumber)}`;
  await refuseRepeat(op, requestKey);

  const details = DETAILS.flatMap((name) => (fields[name] ? [[name, oneLine(fields[name])]] : []));
  const order = await op.db
    .insertInto("orders")
    .values({
      requestKey,
      requestNumber,
      incident,
      ...need,
      ...addressOf(op, fields, need.kind),
      scope: readScope(fields.scope),
      backfill: readBackfill(fields.backfill, fields.specialNeeds),
      details: JSON.stringify(Object.fromEntries(details)),
      id: randomUUID(),
      code: await takeReplyCode(op),
      state: "offering",
      enteredAt: op.now,
    })
    .returningAll()
    .executeTakeFirstOrThrow();
  await chronicle(op, { order }, "entered", `Entered: ${describeTerms(order)}.`);
  for (const doubt of doubtsAbout(op, order)) await chronicle(op, { order }, "doubt", doubt);
  return order;
}

/** What an order's free words may have meant, and Toneout has not acted on. */
export function doubtsAbout(op: Operation, order: Order): string[] {
  const { words } = backfillNote(order.details.specialNeeds);
  const names = mentionedIn(op.center, order);
  return [
    words &&
      order.backfill === "unstated" &&
      `CHECK: "${shorten(words, 80)}" was not understood, so backfill is taken as not stated. Send ORDER ${order.code} BACKFILL AUTHORIZED or NOT AUTHORIZED.`,
    names.length > 0 &&
      `CHECK: the order mentions ${listed(names)}, but goes down the list, as name requests are not filled. If it is agency-specific, withdraw it and enter it with AGENCY and the name.`,
  ].flatMap((doubt) => doubt || []);
}

/** "type 6 engine, national, backfill not stated" */
export function describeTerms(order: Order): string {
  const outside = isOutsideRotation(order)
    ? `${order.agencyName ? `, ${order.agencyName} only` : ""}, outside the rotation`
    : "";
  return `${describeNeed(order)}, ${order.scope}, backfill ${BACKFILL_WORDS[order.backfill]}${outside}`;
}

function required(typed: string | undefined, what: string, limit: number): string {
  const value = oneLine(typed ?? "");
  if (!hasWords(value)) throw new Refusal("invalid", `NOT ENTERED: the ${what} is missing. Send: ${ORDER_USAGE}`);
  if (value.length > limit) throw notEntered(`the ${what} is over the limit of ${limit} characters`);
  return value;
}

/** A withdrawn order gives up its number, so that one entered wrongly can be entered again. */
async function refuseRepeat(op: Operation, requestKey: string): Promise<void> {
  const earlier = await op.db
    .selectFrom("orders")
    .selectAll()
    .where("requestKey", "=", requestKey)
    .where("state", "<>", "cancelled")
    .executeTakeFirst();
  if (!earlier) return;
  const again = `To enter it anew, first send ORDER ${earlier.code} WITHDRAW.`;
  throw new Refusal(
    "conflict",
    `NOT ENTERED: ${describeOrder(earlier)} is already order ${earlier.code}. ${again}`,
  );
}
