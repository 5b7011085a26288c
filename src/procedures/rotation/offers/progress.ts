import type { Operation } from "../../../kernel/operations/operation.ts";
import { agencyName } from "../agencies.ts";
import { promptForApprovals } from "../assignments/approvals.ts";
import { findAssignment } from "../assignments/records.ts";
import { describeAssignment } from "../assignments/wording.ts";
import { describeNeed } from "../fit.ts";
import { holderOf, type Offer, readOrder } from "../records.ts";
import type { Obstacle, Order } from "../tables.ts";
import { describeWhen } from "../wording.ts";

/** Where an order now stands, for dispatch. */
export async function describeProgress(op: Operation, { id }: Order): Promise<string> {
  const order = await readOrder(op, id);
  const turn = await holderOf(op, order);
  if (order.state === "utf") return describeUtf(order);
  if (!turn)
    return order.state === "cancelled"
      ? "Withdrawn."
      : "Waiting: all that could fill it is on offer for other orders.";

  const agency = agencyName(op, turn.unitId);
  const assignment = await findAssignment(op, turn);
  if (assignment) {
    const opening = order.state === "cancelled" ? `Withdrawn from ${agency}` : `Filled by ${agency}`;
    const lacksBackfill = order.backfill === "not-authorized" && op.center.unit(turn.unitId)?.needsBackfill;
    const caution =
      lacksBackfill && assignment.stage === "accepted"
        ? ` It needs backfill, which is NOT authorized: ask whether it still goes. If not: ORDER ${order.code} NEXT`
        : "";
    const approvals = turn.state === "accepted" ? await promptForApprovals(op, turn) : "";
    return `${opening}: ${describeAssignment(op, turn, assignment)}.${approvals && ` ${approvals}`}${caution}`;
  }
  const until = describeWhen(op, turn.dueAt ?? op.now);
  if (turn.state === "held") return `Held for ${agency} until ${until}: ask the ordering center about backfill.`;
  return `Offered to ${agency} as ${turn.code}, until ${until}.${turn.unreached ? " It reached nobody: phone them." : ""}`;
}

export function describeUtf(order: Order): string {
  const statement = ` A ${describeNeed(order)} is available should backfill be approved.`;
  return `UTF: unable to fill.${order.fillableWithBackfill ? statement : ""}`;
}

export function describeObstacle(op: Operation, { order, turn }: Offer, obstacle: Obstacle): string {
  const reasons: Record<Obstacle, string> = {
    suspended: "it is suspended",
    removed: "it has been removed from the rotation",
    "no-resource": `it has no free ${order.namedResourceId ?? describeNeed(order)} available at ${order.scope} scope`,
    "on-offer": `its ${describeNeed(order)} is on offer for another order`,
    backfill: `it needs backfill, which is ${order.backfill === "unstated" ? "not yet" : "not"} authorized`,
  };
  return `${agencyName(op, turn.unitId)} was passed over: ${reasons[obstacle]}.`;
}
