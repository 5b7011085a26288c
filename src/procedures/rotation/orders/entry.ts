import { randomUUID } from "node:crypto";
import { findResource } from "../../../center/call-signs.ts";
import { describeKind } from "../../../center/resource-kinds.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { nameKey } from "../../../kernel/wording/names.ts";
import { hasWords, listed, oneLine, shorten } from "../../../kernel/wording/plain.ts";
import { takeReplyCode } from "../../../paging/pages.ts";
import { unknownResource, unknownUnit } from "../../resources/access.ts";
import { listsOf } from "../agencies.ts";
import { describeNeed } from "../fit.ts";
import { advanceOrders } from "../offers/advance.ts";
import { chronicle } from "../records.ts";
import { DETAILS, type Order } from "../tables.ts";
import { BACKFILL_WORDS, describeOrder } from "../wording.ts";
import { notEntered, ORDER_USAGE, type OrderFields, readBackfill, readNeed, readScope } from "./reading.ts";

export const NAME_LIMIT = 100;
export const DETAIL_LIMIT = 1000;
export const REQUEST_NUMBER_LIMIT = 20;

const NO_NAME_REQUESTS = ["engine", "hand-crew", "fuels-crew", "module"];

/** Records an order, and offers it to the first agency that could fill it. */
export async function enterOrder(op: Operation, fields: OrderFields): Promise<Order> {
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
  await advanceOrders(op, { order, text: "" });
  return order;
}

/** "type 6 engine, national, backfill not stated" */
export function describeTerms(order: Order): string {
  const outside = order.agencyId ? ", outside the rotation" : "";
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

/** The one agency that an order is for, if it is not for the rotation. */
function addressOf(
  op: Operation,
  { agency, nameRequest }: OrderFields,
  kind: string,
): Pick<Order, "agencyId" | "namedResourceId"> {
  const unit = agency ? op.center.findUnit(agency) : undefined;
  if (agency && !unit) throw notEntered(unknownUnit(op, agency).message.replace(/\.$/, ""));
  if (nameRequest && !unit && NO_NAME_REQUESTS.includes(kind))
    throw notEntered(
      "name requests for engines, crews and modules are refused, unless the order is agency-specific",
    );

  const named = nameRequest ? findResource(op.center, nameRequest) : undefined;
  if (nameRequest && !named) throw unknownResource(op, nameRequest);
  if (named && unit && named.unit !== unit.id) throw notEntered(`${named.id} does not belong to ${unit.name}`);

  const agencyId = unit?.id ?? named?.unit ?? null;
  const lists = listsOf(op.center);
  if (!agencyId && !lists.has(kind)) {
    const kinds = listed([...lists.keys()].map(describeKind), "or");
    throw notEntered(
      `there is no list for "${shorten(describeKind(kind), 40)}". Order ${kinds}, or name the agency`,
    );
  }
  return { agencyId, namedResourceId: named?.id ?? null };
}
