import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { tellDispatch } from "../../../paging/notices.ts";
import { agencyName, tellAgencies, tellOtherAgencies } from "../agencies.ts";
import { findAssignment, standDownOnBoard } from "../assignments/records.ts";
import { rotationOf } from "../config.ts";
import { advanceOrders } from "../offers/advance.ts";
import { endTurn, moveOn, passOver } from "../offers/closing.ts";
import { rewordOffer } from "../offers/page.ts";
import { chronicle, holderOf, type Offer, turnsOf, updateOrder } from "../records.ts";
import { awaitRoster } from "../roster/overdue.ts";
import { type Assignment, type Backfill, isWaiting, type Order } from "../tables.ts";
import { BACKFILL_WORDS, describeOrder, describeWhen, withNote } from "../wording.ts";
import { backfillNote, withoutBackfillNote } from "./backfill.ts";

/** An agency that has not left has its turn back. One on the road is followed until it is home. */
export async function withdrawOrder(op: Operation, order: Order, why: string): Promise<void> {
  const turn = await holderOf(op, order);
  if (order.state === "cancelled") throw conflict(order, "has already been withdrawn");
  if (turn?.state === "completed") throw conflict(order, "was filled, and its assignment is over");
  await updateOrder(op, order, { state: "cancelled", fillableWithBackfill: false });
  await chronicle(op, { order }, "withdrawn", withNote("Withdrawn", why));

  const agency = turn ? agencyName(op, turn.unitId) : "";
  const assignment = turn && (await findAssignment(op, turn));
  const hasLeft = assignment !== undefined && assignment.stage !== "accepted";
  const title = `Withdrawn: ${describeOrder(order)}`;
  const variables = { order: describeOrder(order), agency, why, by: op.actor.name };
  await tellDispatch(op, { title, template: "order-withdrawn", variables });
  if (!turn) return;

  if (!hasLeft) await endTurn(op, { order, turn }, { state: "withdrawn" });
  if (assignment && !hasLeft) await standDownOnBoard(op, turn);
  await tellAgencies(op, [turn.unitId], {
    title,
    priority: "announcement",
    template: "offer-withdrawn",
    variables: {
      ...variables,
      offer: turn.code,
      accepted: assignment !== undefined,
      hasLeft,
      keepsTurn: turn.list !== null,
    },
  });
  if (assignment) await tellOtherAgencies(op, turn.unitId, { title, template: "rotation-unfilled", variables });
  await advanceOrders(op);
}

/** Records the ordering center's word on backfill. Whoever has an offer that they can still take keeps it. */
export async function recordBackfill(
  op: Operation,
  before: Order,
  backfill: Exclude<Backfill, "unstated">,
): Promise<void> {
  if (before.state === "cancelled") throw conflict(before, "has been withdrawn");
  if (before.backfill === backfill) return;
  const reopens =
    before.state === "utf" &&
    backfill === "authorized" &&
    (await turnsOf(op, before)).some(({ obstacle }) => obstacle === "backfill");
  const { specialNeeds = "", ...details } = before.details;
  const { words } = backfillNote(specialNeeds);
  const order = await updateOrder(op, before, {
    backfill,
    ...(words && {
      details: JSON.stringify({ ...details, specialNeeds: withoutBackfillNote(specialNeeds) || undefined }),
    }),
    ...(reopens && { state: "offering", fillableWithBackfill: false }),
  });
  await chronicle(
    op,
    { order },
    "backfill",
    `Backfill is ${BACKFILL_WORDS[backfill]}.${words && ` The special needs had said "${words}".`}`,
  );

  const turn = await holderOf(op, order);
  if (turn && isWaiting(turn) && op.center.unit(turn.unitId)?.needsBackfill) {
    if (backfill === "not-authorized") return passOver(op, { order, turn }, "backfill");
    // The hold becomes an offer by the same rule that brings an order back to an agency.
    if (turn.state === "held") await endTurn(op, { order, turn }, { state: "passed", obstacle: "backfill" });
  } else if (turn && turn.state !== "completed") {
    await rewordOffer(op, { order, turn });
    await tellAgencies(op, [turn.unitId], {
      title: `Backfill for ${describeOrder(order)}`,
      priority: "announcement",
      template: "backfill-changed",
      variables: { order: describeOrder(order), backfill: BACKFILL_WORDS[backfill] },
    });
  }
  await advanceOrders(op, { order, text: "" });
}

/** Gives an agency longer for its roster and travel plans, counted from now if they are overdue. */
export async function extendRoster(
  op: Operation,
  order: Order,
  byMs = rotationOf(op.center).rosterWithin,
): Promise<void> {
  const { offer, assignment } = await awaitedFrom(op, order);
  if (assignment.roster.length > 0 && assignment.travel) throw conflict(order, "has its roster and travel plans");
  const dueAt = new Date(Math.max(assignment.rosterDueAt.getTime(), op.now.getTime()) + byMs);
  const until = describeWhen(op, dueAt);
  await awaitRoster(op, offer, dueAt);
  await chronicle(op, offer, "roster-extended", `The roster and travel plans are now due by ${until}.`);
  await tellAgencies(op, [offer.turn.unitId], {
    title: `More time for ${describeOrder(order)}`,
    priority: "announcement",
    template: "roster-extended",
    variables: { order: describeOrder(order), offer: offer.turn.code, until },
  });
}

/** Takes an order from the agency that accepted it, and offers it on down the list. */
export async function dropAgency(op: Operation, filled: Order, why: string): Promise<void> {
  const { turn } = (await awaitedFrom(op, filled)).offer;
  const order = await updateOrder(op, filled, { state: "offering" });
  const agency = agencyName(op, turn.unitId);
  await tellOtherAgencies(op, turn.unitId, {
    title: `Not filled: ${describeOrder(order)}`,
    template: "rotation-unfilled",
    variables: { order: describeOrder(order), agency },
  });
  await standDownOnBoard(op, turn);
  await moveOn(op, { order, turn }, { state: "dropped" }, withNote(`Dispatch moved on from ${agency}`, why));
}

async function awaitedFrom(op: Operation, order: Order): Promise<{ offer: Offer; assignment: Assignment }> {
  const turn = await holderOf(op, order);
  const assignment = turn && (await findAssignment(op, turn));
  if (!turn || !assignment) throw conflict(order, "is not with an agency that has accepted it");
  if (assignment.stage !== "accepted") throw conflict(order, "is filled by a resource that has already left");
  return { offer: { order, turn }, assignment };
}

function conflict(order: Order, how: string): Refusal {
  return new Refusal("conflict", `Nothing changed: order ${order.code} (${describeOrder(order)}) ${how}.`);
}
