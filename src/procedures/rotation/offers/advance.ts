import { after } from "../../../kernel/clock.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { setDeadline } from "../../../kernel/queue/deadlines.ts";
import { alertDispatch, tellDispatch } from "../../../paging/notices.ts";
import { readResources } from "../../resources/state.ts";
import { agencyName, asToneout, tellAgencies, unitsOfAgency } from "../agencies.ts";
import { nextStep, type Situation } from "../choosing.ts";
import { rotationOf } from "../config.ts";
import { describeNeed } from "../fit.ts";
import type { Slot } from "../position.ts";
import {
  chronicle,
  holderOf,
  type Offer,
  readBookings,
  readLine,
  turnsOf,
  updateOrder,
  updateTurn,
} from "../records.ts";
import { readStandings } from "../standing/records.ts";
import { isOutsideRotation, type Order, type Turn } from "../tables.ts";
import { describeOrder, describeWhen } from "../wording.ts";
import { HOLD_EXPIRY, pageOffer } from "./page.ts";
import { describeObstacle, describeProgress, describeUtf } from "./progress.ts";
import { raiseIfAllFailed } from "./reach.ts";

/** What has just befallen an order, for dispatch to hear with where it goes next. Empty if dispatch did it. */
export interface News {
  readonly order: Order;
  readonly text: string;
}

/**
 * Moves on every order that nobody holds, oldest first. Call it whenever a turn ends: the resource that it kept
 * may be what another order is waiting for.
 */
export async function advanceOrders(acting: Operation, news?: News): Promise<void> {
  const op = asToneout(acting);
  const offering = await op.db
    .selectFrom("orders")
    .selectAll()
    .where("state", "=", "offering")
    .orderBy("code")
    .execute();
  for (const order of offering)
    if (!(await holderOf(op, order))) await advance(op, order, order.id === news?.order.id ? news.text : undefined);
}

async function advance(op: Operation, order: Order, news: string | undefined): Promise<void> {
  const { passed, move } = nextStep(await situationOf(op, order));
  for (const { obstacle, ...slot } of passed) {
    const turn = await addTurn(op, order, slot, { state: "passed", obstacle, closedAt: op.now });
    await chronicle(op, { order, turn }, "passed", describeObstacle(op, { order, turn }, obstacle));
  }
  if (move.kind === "utf") return giveUp(op, order, move.fillableWithBackfill, news ?? "");

  if (move.kind !== "wait") {
    const dueAt = after(op.now, rotationOf(op.center).acceptWithin);
    const state = move.kind === "hold" ? "held" : "offered";
    const turn = await addTurn(op, order, move.slot, { state, resourceId: move.resourceId, dueAt });
    if (state === "held") return askAboutBackfill(op, { order, turn }, dueAt, news ?? "");
    await makeOffer(op, { order, turn }, dueAt);
  }
  if (news || (news === undefined && move.kind === "offer")) {
    const variables = {
      order: describeOrder(order),
      news: news ?? "",
      progress: await describeProgress(op, order),
    };
    await tellDispatch(op, {
      title: `Order ${order.code}: ${variables.order}`,
      template: "order-moved",
      variables,
    });
  }
}

async function situationOf(op: Operation, order: Order): Promise<Situation> {
  const standing = await readStandings(op);
  return {
    order,
    earlier: await turnsOf(op, order),
    line: await lineFor(op, order),
    resources: await readResources(op),
    bookings: await readBookings(op),
    barOn: (unitId) => standing(unitId).bar,
    needsBackfill: (unitId) => op.center.unit(unitId)?.needsBackfill ?? false,
  };
}

async function lineFor(op: Operation, order: Order): Promise<Slot[]> {
  if (order.agencyId) return [{ unitId: order.agencyId, lap: 0, place: 0 }];
  if (order.agencyName)
    return unitsOfAgency(op.center, order.agencyName).map(({ id }, place) => ({ unitId: id, lap: 0, place }));
  return readLine(op, order.kind);
}

function addTurn(
  op: Operation,
  order: Order,
  slot: Slot,
  values: Pick<Turn, "state"> & Partial<Turn>,
): Promise<Turn> {
  return op.db
    .insertInto("turns")
    .values({
      ...slot,
      ...values,
      orderId: order.id,
      list: isOutsideRotation(order) ? null : order.kind,
      openedAt: op.now,
    })
    .returningAll()
    .executeTakeFirstOrThrow();
}

async function makeOffer(op: Operation, offer: Offer, dueAt: Date): Promise<void> {
  const { id: pageId, code } = await pageOffer(op, offer, dueAt);
  const turn = await updateTurn(op, offer.turn, { pageId, code });
  const whom = `${agencyName(op, turn.unitId)} (${turn.resourceId})`;
  await chronicle(op, offer, "offered", `Offered to ${whom} as ${code}, until ${describeWhen(op, dueAt)}.`);
  await raiseIfAllFailed(op, { ...offer, turn });
}

async function askAboutBackfill(op: Operation, offer: Offer, dueAt: Date, news: string): Promise<void> {
  const { order, turn } = offer;
  const [agency, until] = [agencyName(op, turn.unitId), describeWhen(op, dueAt)];
  await setDeadline(op, HOLD_EXPIRY, String(turn.id), dueAt);
  await updateOrder(op, order, { backfillAsked: true });
  await chronicle(op, offer, "held", `Held for ${agency} until ${until}, while dispatch asks about backfill.`);

  const title = `Backfill for ${describeOrder(order)}?`;
  const variables = {
    order: describeOrder(order),
    need: describeNeed(order),
    orderCode: order.code,
    agency,
    until,
    news,
  };
  await tellAgencies(op, [turn.unitId], { title, priority: "announcement", template: "offer-held", variables });
  await alertDispatch(op, {
    title,
    template: "backfill-prompt",
    variables,
    buttons: [
      { label: "Backfill authorized", command: `order ${order.code} backfill authorized` },
      { label: "Not authorized", command: `order ${order.code} backfill not authorized` },
    ],
  });
}

async function giveUp(op: Operation, unfilled: Order, fillableWithBackfill: boolean, news: string): Promise<void> {
  const order = await updateOrder(op, unfilled, { state: "utf", fillableWithBackfill });
  await chronicle(op, { order }, "utf", describeUtf(order));
  await alertDispatch(op, {
    title: `UTF: ${describeOrder(order)}`,
    template: "order-utf",
    variables: {
      order: describeOrder(order),
      orderCode: order.code,
      need: describeNeed(order),
      news,
      fillableWithBackfill,
    },
  });
}
