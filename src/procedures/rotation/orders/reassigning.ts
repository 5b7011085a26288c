import { describeKind } from "../../../center/resource-kinds.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { agencyName, tellAgencies } from "../agencies.ts";
import { expectRating } from "../assignments/ratings.ts";
import { findAssignment, showOnBoard, updateAssignment } from "../assignments/records.ts";
import { watchTour } from "../assignments/tours.ts";
import { factsOf } from "../offers/page.ts";
import { chronicle, holderOf, updateOrder, updateTurn } from "../records.ts";
import type { Order } from "../tables.ts";
import { describeOrder } from "../wording.ts";
import { recordOrder } from "./entry.ts";
import { splitOrder } from "./reading.ts";

/**
 * Sends a resource that is away on to a new order, which `words` give without its kind. Nothing is offered, since
 * the dispatcher has spoken to the crew, and no list moves. The crew, and the days that it has served, go with it.
 */
export async function reassign(op: Operation, earlier: Order, words: string): Promise<Order> {
  const before = await holderOf(op, earlier);
  const trip = before && (await findAssignment(op, before));
  if (!before?.resourceId || !trip || trip.stage === "accepted" || trip.stage === "home")
    throw new Refusal(
      "conflict",
      `Nothing changed: no resource is away on order ${earlier.code} (${describeOrder(earlier)}).`,
    );
  const [requestNumber, incident, ...parts] = words.split(/[;\n]/);
  if (!incident)
    throw new Refusal("invalid", `Nothing changed. Send: ORDER ${earlier.code} REASSIGN request; incident`);

  const { unitId, resourceId } = before;
  const fields = splitOrder([requestNumber, incident, describeKind(earlier.kind), ...parts].join(";"));
  const type = op.center.config.resources.find(({ id }) => id === resourceId)?.type;
  const entered = await recordOrder(op, { ...fields, type, agency: unitId, nameRequest: resourceId });
  const order = await updateOrder(op, entered, { state: "filled" });

  const ended = { order: earlier, turn: await updateTurn(op, before, { state: "completed" }) };
  await watchTour(op, await updateAssignment(op, before, { stage: "released" }));
  await chronicle(op, ended, "reassigned", `${resourceId} is reassigned to ${describeOrder(order)}.`);

  const turn = await op.db
    .insertInto("turns")
    .values({
      orderId: order.id,
      unitId,
      lap: 0,
      place: 0,
      state: "accepted",
      resourceId,
      code: order.code,
      answeredBy: op.actor.name,
      openedAt: op.now,
      closedAt: op.now,
    })
    .returningAll()
    .executeTakeFirstOrThrow();
  const servedMs = trip.stage === "departed" ? 0 : op.now.getTime() - (trip.tourBeganAt ?? op.now).getTime();
  const assignment = await op.db
    .insertInto("assignments")
    .values({
      turnId: turn.id,
      stage: "departed",
      roster: JSON.stringify(trip.roster),
      rosterDueAt: op.now,
      departedAt: op.now,
      tourBeganAt: op.now,
      extendedByMs: trip.extendedByMs - servedMs,
    })
    .returningAll()
    .executeTakeFirstOrThrow();
  const offer = { order, turn };
  await watchTour(op, assignment);
  await chronicle(
    op,
    offer,
    "reassigned",
    `${resourceId} of ${agencyName(op, unitId)} is reassigned from ${describeOrder(earlier)}.`,
  );
  await showOnBoard(op, offer, "departed");
  await tellAgencies(op, [unitId], {
    title: `${resourceId} is reassigned to ${describeOrder(order)}`,
    priority: "announcement",
    template: "order-reassigned",
    variables: { ...factsOf(offer), earlier: describeOrder(earlier), offer: turn.code },
  });
  // A crew that is diverted on its way out has had no tour to be rated.
  if (trip.stage !== "departed") await expectRating(op, ended);
  return order;
}
