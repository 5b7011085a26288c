import type { Operation } from "../../kernel/operations/operation.ts";
import type { View, Views } from "../contract/view.ts";
import { maySpeakForAgency } from "./agencies.ts";
import { ABOUT, approvalsOf } from "./assignments/approvals.ts";
import { findAssignment } from "./assignments/records.ts";
import { holderOf, readOrder, turnsOf } from "./records.ts";
import type { Subject } from "./tables.ts";
import { type ListView, type OrderView, type Timeline, viewRotation, viewTimeline } from "./view.ts";

declare module "../contract/view.ts" {
  interface Views {
    orders: { lists: ListView[]; orders: OrderRow[] };
  }
}

const MOST_SHOWN = 40;

export type OrderRow = OrderView & {
  readonly timeline: Timeline;
  /** What the holder's clock runs to, once the offer is accepted. */
  readonly counting: "roster" | "tour" | undefined;
  /** What a dispatcher has yet to decide. */
  readonly awaited: readonly { readonly subject: Subject; readonly name: string }[];
};

export const ordersView: View<Views["orders"]> = {
  may: (actor, { config }) => config.rotation !== undefined && maySpeakForAgency(actor),
  async read(op) {
    const { lists, orders } = await viewRotation(op);
    const rows: OrderRow[] = [];
    for (const order of orders
      .toSorted((a, b) => Number(b.state === "offering") - Number(a.state === "offering"))
      .slice(0, MOST_SHOWN)) {
      rows.push({
        ...order,
        timeline: await viewTimeline(op, order.id),
        counting: await countingOf(op, order),
        awaited: await awaitedOf(op, order),
      });
    }
    return { lists, orders: rows };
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
