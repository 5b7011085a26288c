import { z } from "zod";
import { isDispatcher } from "../../center/actors.ts";
import { after, DAY } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { agencyName, listsOf, unitsOfActor } from "./agencies.ts";
import { findAssignment, tourEndOf } from "./assignments/records.ts";
import { orderByCode } from "./finding.ts";
import { readBookings, readLine, readOrder, turnsOf } from "./records.ts";
import { readStandings } from "./standing/records.ts";
import {
  BACKFILLS,
  HOLDING,
  isWaiting,
  ORDER_STATES,
  type Order,
  SCOPES,
  TRIP_STAGES,
  type Turn,
} from "./tables.ts";

/** How long an order that is over stays among the current ones. */
const RECENT_MS = 7 * DAY;

const time = z.iso.datetime();

const holderSchema = z.object({
  agency: z.string(),
  name: z.string(),
  resource: z.string().nullable(),
  code: z.int().nullable().describe("What the agency answers by"),
  state: z.enum(["held", "offered", ...TRIP_STAGES, "reassigned"]),
  dueAt: time.nullable().describe("The end of what is running: the offer, the time for a roster, or the tour"),
});

export const orderSchema = z.object({
  id: z.string(),
  code: z.int(),
  state: z.enum(ORDER_STATES),
  filledBy: z.string().nullable(),
  requestNumber: z.string(),
  incident: z.string(),
  kind: z.string(),
  type: z.string().nullable(),
  scope: z.enum(SCOPES),
  backfill: z.enum(BACKFILLS),
  details: z.record(z.string(), z.string()),
  enteredAt: time,
  fillableWithBackfill: z.boolean().describe("It is UTF, but could be filled should backfill be approved"),
  holder: holderSchema.nullable(),
});

export const timelineSchema = z.array(
  z.object({ at: time, event: z.string(), agency: z.string().nullable(), text: z.string(), by: z.string() }),
);

export type OrderView = z.output<typeof orderSchema>;
export type Timeline = z.output<typeof timelineSchema>;

export interface ListView {
  readonly kind: string;
  /** As the center's file has them. */
  readonly agencies: readonly {
    readonly id: string;
    readonly name: string;
    readonly holdsOrder: boolean;
    /** Given only to dispatch and to the agency itself. */
    readonly bar: "suspended" | "removed" | null;
    readonly suspendedUntil: string | null;
    readonly missedRefresher: boolean;
  }[];
  /** Whose turn is next, should it have what is ordered. */
  readonly next: string | null;
}

/** Each list, with the standing of only those agencies that are among `units`. */
export async function viewLists(op: Operation, units: readonly string[]): Promise<ListView[]> {
  const standing = await readStandings(op);
  const bookings = await readBookings(op);

  const lists: ListView[] = [];
  for (const [kind, list] of listsOf(op.center)) {
    const agencies = list.map((id) => ({
      id,
      name: agencyName(op, id),
      holdsOrder: bookings.some((turn) => turn.list === kind && turn.unitId === id && isWaiting(turn)),
      bar: (units.includes(id) && standing(id).bar) || null,
      suspendedUntil: (units.includes(id) && standing(id).until?.toISOString()) || null,
      missedRefresher: units.includes(id) && standing(id).missedRefresher,
    }));
    const next = (await readLine(op, kind)).find(({ unitId }) => !standing(unitId).bar);
    lists.push({ kind, agencies, next: next?.unitId ?? null });
  }
  return lists;
}

/** The lists, and the orders that are under way or recent, newest first. An agency sees only those that came to it. */
export async function viewRotation(op: Operation): Promise<{ lists: ListView[]; orders: OrderView[] }> {
  const units = await unitsOfActor(op);
  const accepted = op.db.selectFrom("turns").select("orderId").where("state", "=", "accepted");
  const current = await op.db
    .selectFrom("orders")
    .selectAll()
    .where((row) =>
      row("state", "=", "offering").or("id", "in", accepted).or("enteredAt", ">", after(op.now, -RECENT_MS)),
    )
    .orderBy("code", "desc")
    .execute();
  const orders: OrderView[] = [];
  for (const order of current)
    if (await maySeeOrder(op, order, units)) orders.push(await viewOrder(op, order, units));
  return { lists: await viewLists(op, units), orders };
}

/** An order as it now is. Its holder is left out unless it is among `units`, which are the actor's. */
export async function viewOrder(op: Operation, { id }: Order, units: readonly string[]): Promise<OrderView> {
  const order = await readOrder(op, id);
  const turn = (await turnsOf(op, order)).find(({ state }) => HOLDING.includes(state));
  return orderSchema.parse({
    ...order,
    enteredAt: order.enteredAt.toISOString(),
    filledBy: (order.state === "filled" && turn?.unitId) || null,
    holder: turn && units.includes(turn.unitId) ? await viewHolder(op, turn) : null,
  });
}

/** Who was offered an order, when, and why anyone was passed over. An agency sees its own part, and dispatch's. */
export async function viewTimeline(op: Operation, orderId: string): Promise<Timeline> {
  const order = await requireOrder(op, orderId);
  const units = await unitsOfActor(op);
  const events = await op.db
    .selectFrom("orderEvents")
    .selectAll()
    .where("orderId", "=", order.id)
    .orderBy("id")
    .execute();
  return events
    .filter(({ unitId }) => isDispatcher(op.actor) || unitId === null || units.includes(unitId))
    .map(({ at, event, unitId, text, byName }) => ({
      at: at.toISOString(),
      event,
      agency: unitId,
      text,
      by: byName,
    }));
}

/** By its code or its id, as a path gives them. */
export async function requireOrder(op: Operation, id: string): Promise<Order> {
  const order = await (/^\d+$/.test(id) ? orderByCode(op, Number(id)) : orderById(op, id));
  if (order && (await maySeeOrder(op, order, await unitsOfActor(op)))) return order;
  throw new Refusal("not-found", "No order has this id.");
}

async function orderById(op: Operation, id: string): Promise<Order | undefined> {
  if (!z.guid().safeParse(id).success) return undefined;
  return op.db.selectFrom("orders").selectAll().where("id", "=", id).executeTakeFirst();
}

async function maySeeOrder(op: Operation, order: Order, units: readonly string[]): Promise<boolean> {
  return isDispatcher(op.actor) || (await turnsOf(op, order)).some(({ unitId }) => units.includes(unitId));
}

async function viewHolder(op: Operation, turn: Turn): Promise<object> {
  const assignment = await findAssignment(op, turn);
  const awaitsRoster = assignment?.stage === "accepted" && assignment.roster.length === 0;
  const dueAt = assignment ? (awaitsRoster ? assignment.rosterDueAt : tourEndOf(op, assignment)) : turn.dueAt;
  return {
    agency: turn.unitId,
    name: agencyName(op, turn.unitId),
    resource: turn.resourceId,
    code: turn.code,
    state:
      turn.state === "completed" && assignment?.stage !== "home" ? "reassigned" : (assignment?.stage ?? turn.state),
    dueAt: dueAt?.toISOString() ?? null,
  };
}

/** It is being offered, or a resource is out on it. */
export function isUnderWay({ state, holder }: OrderView): boolean {
  return state === "offering" || (holder !== null && !["home", "reassigned"].includes(holder.state));
}
