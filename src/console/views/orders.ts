import { maySpeakForAgency } from "../../rotation/agencies.ts";
import { type ListView, type OrderView, type Timeline, viewRotation, viewTimeline } from "../../rotation/view.ts";
import type { View } from "./view.ts";

const MOST_SHOWN = 40;

export type OrderRow = OrderView & { readonly timeline: Timeline };

export const ordersView: View<{ lists: ListView[]; orders: OrderRow[] }> = {
  may: (actor, { config }) => config.rotation !== undefined && maySpeakForAgency(actor),
  async read(op) {
    const { lists, orders } = await viewRotation(op);
    const rows: OrderRow[] = [];
    for (const order of orders
      .toSorted((a, b) => Number(b.state === "offering") - Number(a.state === "offering"))
      .slice(0, MOST_SHOWN)) {
      rows.push({ ...order, timeline: await viewTimeline(op, order.id) });
    }
    return { lists, orders: rows };
  },
};
