import { withPhone } from "../../../center/phones.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { alertDispatch } from "../../../paging/notices.ts";
import { agencyName } from "../agencies.ts";
import { readAssignment } from "../assignments/records.ts";
import { chronicle, type Offer } from "../records.ts";
import { describeOrder, withNote } from "../wording.ts";

/**
 * For an agency that declines what it has accepted. The ordering center may already count on it, so nothing
 * changes until a dispatcher says so. Gives what the agency is to be told.
 */
export async function reportBackingOut(op: Operation, offer: Offer, why: string): Promise<string> {
  const { order, turn } = offer;
  const agency = agencyName(op, turn.unitId);
  const hasLeft = (await readAssignment(op, turn)).stage !== "accepted";
  await chronicle(op, offer, "backing-out", withNote(`${agency} declined after accepting`, why));
  await alertDispatch(op, {
    title: `${agency} now declines ${describeOrder(order)}`,
    template: "order-backing-out",
    variables: {
      agency,
      order: describeOrder(order),
      orderCode: order.code,
      by: op.actor.person ? withPhone(op, op.actor.person) : op.actor.name,
      why,
      hasLeft,
    },
    buttons: hasLeft ? [] : [{ label: "Move on down the list", command: `order ${order.code} next` }],
  });
  return "Dispatch is told that you now decline. The order is yours until they say otherwise.";
}
