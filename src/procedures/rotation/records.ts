import type { Updateable } from "kysely";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Tables } from "../../kernel/store/tables.ts";
import { listsOf } from "./agencies.ts";
import { lineUp, type Slot, SPENT } from "./position.ts";
import { BOOKING, HOLDING, type Order, type Turn } from "./tables.ts";
import { describeOrder } from "./wording.ts";

/** One agency's turn, with the order that it is for. */
export interface Offer {
  readonly order: Order;
  readonly turn: Turn;
}

export function readOrder(op: Operation, id: string): Promise<Order> {
  return op.db.selectFrom("orders").selectAll().where("id", "=", id).executeTakeFirstOrThrow();
}

export function updateOrder(op: Operation, { id }: Order, values: Updateable<Tables["orders"]>): Promise<Order> {
  return op.db.updateTable("orders").set(values).where("id", "=", id).returningAll().executeTakeFirstOrThrow();
}

export function updateTurn(op: Operation, { id }: Turn, values: Updateable<Tables["turns"]>): Promise<Turn> {
  return op.db.updateTable("turns").set(values).where("id", "=", id).returningAll().executeTakeFirstOrThrow();
}

/** By a turn's id, which is the key of its deadlines. */
export async function readOffer(op: Operation, turnId: number | string): Promise<Offer> {
  const turn = await op.db
    .selectFrom("turns")
    .selectAll()
    .where("id", "=", Number(turnId))
    .executeTakeFirstOrThrow();
  return withOrder(op, turn);
}

export async function withOrder(op: Operation, turn: Turn): Promise<Offer> {
  return { turn, order: await readOrder(op, turn.orderId) };
}

export function turnsOf(op: Operation, order: Order): Promise<Turn[]> {
  return op.db.selectFrom("turns").selectAll().where("orderId", "=", order.id).orderBy("id").execute();
}

export async function holderOf(op: Operation, order: Order): Promise<Turn | undefined> {
  return (await turnsOf(op, order)).find(({ state }) => HOLDING.includes(state));
}

export async function readBookings(op: Operation): Promise<Turn[]> {
  if (!op.center.config.rotation) return [];
  return op.db.selectFrom("turns").selectAll().where("state", "in", BOOKING).orderBy("id").execute();
}

/** The agencies on the list for a kind of resource, in the order that they would be offered the next one. */
export async function readLine(op: Operation, kind: string): Promise<Slot[]> {
  const onList = op.db.selectFrom("turns").where("list", "=", kind);
  const { lap } = await onList
    .select(({ fn }) => fn.max<number | null>("lap").as("lap"))
    .where("state", "in", SPENT)
    .executeTakeFirstOrThrow();
  const recent = await onList
    .selectAll()
    .where("lap", ">=", (lap ?? 0) - 1)
    .execute();
  return lineUp(listsOf(op.center).get(kind) ?? [], recent);
}

/** Adds to an order's timeline and to the log. What names an agency's people or resources must be given its turn. */
export async function chronicle(
  op: Operation,
  { order, turn }: { readonly order: Order; readonly turn?: Pick<Turn, "unitId"> },
  event: string,
  text: string,
): Promise<void> {
  await op.db
    .insertInto("orderEvents")
    .values({ orderId: order.id, unitId: turn?.unitId, event, text, byName: op.actor.name, at: op.now })
    .execute();
  await log(op, `order.${event}`, `${describeOrder(order)}: ${text}`, order.id);
}
