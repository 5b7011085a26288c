import { isDispatcher, isOfficer } from "../../center/actors.ts";
import { after, HOUR } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Need, Overview, View, Views } from "../contract/view.ts";
import { maySpeakForAgency, unitsOfActor } from "./agencies.ts";
import { ABOUT, approvalsOf } from "./assignments/approvals.ts";
import { findAssignment } from "./assignments/records.ts";
import { holderOf, readOrder, turnsOf } from "./records.ts";
import type { Order, Subject, TripStage } from "./tables.ts";
import { TRIP_STAGES } from "./tables.ts";
import {
  isUnderWay,
  type ListView,
  type OrderView,
  type Timeline,
  viewOrder,
  viewRotation,
  viewTimeline,
} from "./view.ts";
import { describeOrder } from "./wording.ts";

declare module "../contract/view.ts" {
  interface Views {
    orders: {
      lists: ListView[];
      orders: OrderRow[];
      /** Those that are under way and have not come to the viewer's agency. A cooperator is told only that there is one. */
      elsewhere: string[];
    };
  }
}

const MOST_SHOWN = 40;
/** Toneout cannot know when the ordering center has been told. */
const UNFILLED_STANDS_MS = HOUR;

export type OrderRow = OrderView & {
  readonly timeline: Timeline;
  readonly isUnderWay: boolean;
  /** What the holder's clock runs to, once the offer is accepted. */
  readonly counting: "roster" | "tour" | undefined;
  /** What a dispatcher has yet to decide. */
  readonly awaited: readonly { readonly subject: Subject; readonly name: string }[];
};

export const ordersView: View<Views["orders"]> = {
  may: (actor, { config }) => config.rotation !== undefined && maySpeakForAgency(actor),
  isShared: true,
  async read(op) {
    const { lists, orders } = await viewRotation(op);
    const rows: OrderRow[] = [];
    for (const order of orders
      .toSorted((a, b) => Number(b.state === "offering") - Number(a.state === "offering"))
      .slice(0, MOST_SHOWN)) {
      rows.push({
        ...order,
        isUnderWay: isUnderWay(order),
        timeline: await viewTimeline(op, order.id),
        counting: await countingOf(op, order),
        awaited: await awaitedOf(op, order),
      });
    }
    const isCenters = isOfficer(op.actor) && !op.center.unit(op.actor.person?.unit)?.cooperator;
    const others = (
      await ordersUnderWay(
        op,
        TRIP_STAGES.filter((stage) => stage !== "home"),
      )
    ).filter((order) => !orders.some(({ id }) => id === order.id));
    return {
      lists,
      orders: rows,
      elsewhere: others.map((order) => (isCenters ? `${describeOrder(order)}: ${order.state}` : "")),
    };
  },
};

async function awaitedOf(op: Operation, { id, holder }: OrderView): Promise<OrderRow["awaited"]> {
  const turn = holder && (await holderOf(op, await readOrder(op, id)));
  const approvals = turn?.state === "accepted" ? await approvalsOf(op, turn) : [];
  return approvals.flatMap(({ subject, state }) =>
    state === "awaited" ? { subject, name: ABOUT[subject].name } : [],
  );
}

async function countingOf(op: Operation, { id, holder }: OrderView): Promise<OrderRow["counting"]> {
  if (!holder || holder.state === "offered" || holder.state === "held") return undefined;
  if (holder.state !== "accepted") return "tour";
  const turn = (await turnsOf(op, await readOrder(op, id))).find(({ state }) => state === "accepted");
  return turn && (await findAssignment(op, turn))?.roster.length === 0 ? "roster" : "tour";
}

/** Those that are being offered, and those whose crew is at one of these stages. */
function ordersUnderWay({ db }: Operation, stages: readonly TripStage[]): Promise<Order[]> {
  const filled = db
    .selectFrom("turns")
    .innerJoin("assignments", "turnId", "turns.id")
    .select("orderId")
    .where("state", "=", "accepted")
    .where("stage", "in", stages);
  return db
    .selectFrom("orders")
    .selectAll()
    .where((row) => row("state", "=", "offering").or("id", "in", filled))
    .orderBy("code")
    .execute();
}

/** The offers that are running out, and what a crew must have from dispatch before it leaves. */
export async function ordersOverview(op: Operation): Promise<Partial<Overview>> {
  if (!op.center.config.rotation || !isDispatcher(op.actor)) return {};
  const units = await unitsOfActor(op);
  const needs: Need[] = [];
  for (const order of await ordersUnderWay(op, ["accepted"])) {
    const view = await viewOrder(op, order, units);
    const { holder } = view;
    const dueAt = holder?.dueAt ? new Date(holder.dueAt) : undefined;
    const about = {
      title: describeOrder(order),
      view: `orders/${order.code}`,
    };
    const values = { order: String(order.code) };
    if (holder?.state === "offered" || (await countingOf(op, view)) === "roster") {
      const isOffer = holder?.state === "offered";
      needs.push({
        ...about,
        key: `order ${order.code}`,
        isUrgent: dueAt !== undefined && dueAt <= op.now,
        label: isOffer ? "Offer" : "Crew list",
        detail: isOffer ? `With ${holder.name}` : `${holder?.name} has named no crew`,
        dueAt,
        controls: isOffer
          ? [{ label: "Withdraw", form: "order-withdraw", values }]
          : [
              { label: "More time", form: "order-extend", values },
              { label: "Offer on", form: "order-next", values },
            ],
      });
    }
    for (const { subject, name } of await awaitedOf(op, view))
      needs.push({
        ...about,
        key: `approval ${order.code} ${subject}`,
        isUrgent: false,
        label: "To approve",
        detail: `${holder?.name}: ${name}`,
        controls: [{ label: "Decide", form: "approval", values: { ...values, subject } }],
      });
  }
  const unfilled = await latelyUnfilled(op);
  return { needs: [...needs, ...unfilled], alerts: unfilled };
}

async function latelyUnfilled({ db, now }: Operation): Promise<Need[]> {
  const orders = await db
    .selectFrom("orders")
    .innerJoin("orderEvents", "orderId", "orders.id")
    .selectAll("orders")
    .select("at")
    .distinctOn("orders.id")
    .where("state", "=", "utf")
    .where("event", "=", "utf")
    .where("at", ">", after(now, -UNFILLED_STANDS_MS))
    .execute();
  return orders.map((order) => ({
    key: `utf ${order.code}`,
    isUrgent: false,
    label: "Unable to fill",
    title: describeOrder(order),
    detail: "Tell the ordering center",
    since: order.at,
    view: `orders/${order.code}`,
    controls: order.fillableWithBackfill
      ? [{ label: "Backfill", form: "order-backfill", values: { order: String(order.code) } }]
      : [],
  }));
}
