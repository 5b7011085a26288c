import type { Updateable } from "kysely";
import { namesOfPlace } from "../../../conversation/answers/subjects.ts";
import { naming } from "../../../conversation/vocabulary/names.ts";
import { after } from "../../../kernel/clock.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import type { Tables } from "../../../kernel/store/tables.ts";
import { readResources } from "../../resources/state.ts";
import type { Status } from "../../resources/statuses.ts";
import { setStatuses } from "../../resources/statusing.ts";
import { rotationOf } from "../config.ts";
import type { Offer } from "../records.ts";
import type { Assignment, TripStage, Turn } from "../tables.ts";

export const STATUS_AT: Record<TripStage, Status> = {
  accepted: "dispatched",
  departed: "en-route",
  arrived: "on-scene",
  released: "returning",
  home: "in-quarters",
};

/** A turn has one from the moment that it is accepted. */
export function findAssignment(op: Operation, { id }: Turn): Promise<Assignment | undefined> {
  return op.db.selectFrom("assignments").selectAll().where("turnId", "=", id).executeTakeFirst();
}

export function readAssignment(op: Operation, { id }: Turn): Promise<Assignment> {
  return op.db.selectFrom("assignments").selectAll().where("turnId", "=", id).executeTakeFirstOrThrow();
}

export function updateAssignment(
  op: Operation,
  { id }: Turn,
  values: Updateable<Tables["assignments"]>,
): Promise<Assignment> {
  return op.db
    .updateTable("assignments")
    .set(values)
    .where("turnId", "=", id)
    .returningAll()
    .executeTakeFirstOrThrow();
}

/** Undefined before departure and after release. */
export function tourEndOf(op: Operation, { stage, tourBeganAt, extendedByMs }: Assignment): Date | undefined {
  if (!tourBeganAt || (stage !== "departed" && stage !== "arrived")) return undefined;
  return after(tourBeganAt, rotationOf(op.center).tourLength + extendedByMs);
}

export async function showOnBoard(op: Operation, { order, turn }: Offer, stage: TripStage): Promise<void> {
  const place = stage === "released" || stage === "home" ? undefined : order.incident;
  if (turn.resourceId) await setStatuses(op, [{ id: turn.resourceId, status: STATUS_AT[stage], place }]);
}

/** For a resource that never left. A status that the agency has set since is left alone. */
export async function standDownOnBoard(op: Operation, { resourceId }: Turn): Promise<void> {
  const resource = (await readResources(op)).find(({ id }) => id === resourceId);
  if (resource?.status === "dispatched")
    await setStatuses(op, [{ id: resource.id, status: "available", atStation: true }]);
}

/** The resources that have taken an order from outside the area, where another center looks after them. */
export async function outOfArea(op: Operation): Promise<string[]> {
  const turns = await op.db
    .selectFrom("turns")
    .innerJoin("orders", "orders.id", "turns.orderId")
    .select("resourceId")
    .where("turns.state", "=", "accepted")
    .where("scope", "<>", "local")
    .execute();
  return turns.flatMap(({ resourceId }) => resourceId ?? []);
}

export const nameAssignments = naming.on(async (op, lexicon) => {
  if (!op.center.config.rotation) return;
  const orders = await op.db
    .selectFrom("turns")
    .innerJoin("orders", "orders.id", "orderId")
    .select("incident")
    .where("turns.state", "=", "accepted")
    .execute();
  for (const name of orders.flatMap(({ incident }) => namesOfPlace(incident))) lexicon.add(name, "place");
});
