import { isDispatcher } from "../../../center/actors.ts";
import { describeKind } from "../../../center/resource-kinds.ts";
import { after } from "../../../kernel/clock.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { renderText } from "../../../paging/media.ts";
import { type Notice, tellDispatch } from "../../../paging/notices.ts";
import { type ResourceState, readResources } from "../../resources/state.ts";
import { describeStatus, isAvailable } from "../../resources/statuses.ts";
import { agenciesOf, agencyName, asToneout, tellAgencies } from "../agencies.ts";
import { awaitApprovals, promptForApprovals, raisedBy } from "../assignments/approvals.ts";
import { showOnBoard } from "../assignments/records.ts";
import { rotationOf } from "../config.ts";
import { describeOffer } from "../finding.ts";
import { couldGo, describeNeed, fits } from "../fit.ts";
import { chronicle, type Offer, readBookings, readLine, updateOrder } from "../records.ts";
import { awaitRoster } from "../roster/overdue.ts";
import { readStandings } from "../standing/records.ts";
import { describeOrder, describeWhen, withNote } from "../wording.ts";
import { advanceOrders } from "./advance.ts";
import { endTurn } from "./closing.ts";
import { factsOf } from "./page.ts";

/** Fills an order from an open offer, tells everyone, and gives the key facts for whoever accepted. */
export async function acceptOffer(
  op: Operation,
  open: Offer,
  named: string | undefined,
  note: string,
): Promise<string> {
  const resourceId = await resourceToSend(op, open, named);
  const offer = await endTurn(op, open, {
    state: "accepted",
    answeredBy: (op.actor.enteredBy ?? op.actor).name,
    resourceId,
  });
  const { order, turn } = offer;
  const agency = agencyName(op, turn.unitId);
  const dueAt = after(op.now, rotationOf(op.center).rosterWithin);

  await updateOrder(op, order, { state: "filled" });
  await op.db
    .insertInto("assignments")
    .values({ turnId: turn.id, stage: "accepted", roster: "[]", rosterDueAt: dueAt })
    .execute();
  await awaitRoster(op, offer, dueAt);
  await chronicle(op, offer, "accepted", withNote(`${agency} accepted with ${resourceId}`, note));
  await awaitApprovals(op, turn, raisedBy(note));
  await showOnBoard(op, offer, "accepted");

  const title = `${agency} accepted ${describeOrder(order)}`;
  const variables = {
    ...factsOf(offer),
    agency,
    offer: turn.code,
    by: op.actor.name,
    until: describeWhen(op, dueAt),
    note,
    approvals: await promptForApprovals(op, turn),
    isEngine: order.kind === "engine",
  };
  const facts: Notice = { title, priority: "announcement", template: "order-facts", variables };
  // The reply to a keypress, a link or a slash command is heard or seen once, and the facts must be kept.
  const factsFollow = op.actor.via !== "sms" && !isDispatcher(op.actor);
  await tellAgencies(factsFollow ? asToneout(op) : op, [turn.unitId], facts);
  await tellDispatch(op, { ...facts, template: "order-accepted" });
  await announceFill(op, offer, title);
  await advanceOrders(op);
  if (!factsFollow) return renderText(op, facts, "chat");
  return `Accepted ${describeOffer(offer)}. Do not travel without the filled order in hand. The key facts follow.`;
}

/** Tells the other agencies, and each of them where it now stands on the list. */
async function announceFill(op: Operation, { order, turn }: Offer, title: string): Promise<void> {
  const standing = await readStandings(op);
  const line = turn.list ? (await readLine(op, turn.list)).filter(({ unitId }) => !standing(unitId).bar) : [];
  const variables = {
    agency: agencyName(op, turn.unitId),
    order: describeOrder(order),
    need: describeNeed(order),
    outside: turn.list === null,
    list: describeKind(order.kind),
  };
  for (const { id } of agenciesOf(op.center).filter(({ id }) => id !== turn.unitId)) {
    const place = line.findIndex(({ unitId }) => unitId === id) + 1;
    await tellAgencies(op, [id], { title, template: "rotation-filled", variables: { ...variables, place } });
  }
}

/**
 * The resource that the agency names; or else the one that was offered, or another if that has been called away.
 * An agency's word that it will go outweighs the availability on record, which may just have been reset.
 */
async function resourceToSend(op: Operation, { order, turn }: Offer, named: string | undefined): Promise<string> {
  const own = (await readResources(op)).filter(({ unit }) => unit === turn.unitId);
  const others = (await readBookings(op)).filter(({ id }) => id !== turn.id);
  const hindrance = (resource: ResourceState | undefined): string | undefined => {
    if (!resource) return `is not among ${agencyName(op, turn.unitId)}'s resources`;
    if (!fits(resource, order)) return `is not the ${describeNeed(order)} that was ordered`;
    if (others.some(({ resourceId }) => resourceId === resource.id)) return "is kept for another order";
    return isAvailable(resource) ? undefined : `is ${describeStatus(resource.status)}`;
  };

  const wanted = named ?? turn.resourceId ?? "";
  const problem = hindrance(own.find(({ id }) => id === wanted));
  if (!problem) return wanted;
  const spare = named ? undefined : own.find((resource) => couldGo(resource, order) && !hindrance(resource));
  if (spare) return spare.id;
  throw new Refusal(
    "conflict",
    `NOT accepted: ${wanted} ${problem}. Send ACCEPT ${turn.code} and a resource that is free, or DECLINE ${turn.code}.`,
  );
}
