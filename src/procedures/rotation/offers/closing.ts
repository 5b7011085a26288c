import type { Operation } from "../../../kernel/operations/operation.ts";
import { closePage } from "../../../paging/pages.ts";
import { agencyName, tellAgencies } from "../agencies.ts";
import { chronicle, type Offer, updateTurn } from "../records.ts";
import type { Obstacle, Turn } from "../tables.ts";
import { describeOrder, withNote } from "../wording.ts";
import { advanceOrders } from "./advance.ts";
import { describeObstacle } from "./progress.ts";

type Ending = Pick<Turn, "state"> & Partial<Pick<Turn, "obstacle" | "answeredBy" | "resourceId">>;

/** Stops a turn's clock and its page. */
export async function endTurn(op: Operation, { order, turn }: Offer, ending: Ending): Promise<Offer> {
  if (turn.pageId) await closePage(op, turn.pageId, "the offer had closed");
  return { order, turn: await updateTurn(op, turn, { ...ending, closedAt: op.now }) };
}

/** Ends a turn that did not fill its order, tells the agency, and moves the order on. */
export async function moveOn(op: Operation, offer: Offer, ending: Ending, why: string): Promise<void> {
  const { order, turn } = await endTurn(op, offer, ending);
  await chronicle(op, offer, turn.state, why);
  await tellAgencies(op, [turn.unitId], {
    title: `Closed: ${describeOrder(order)}`,
    priority: "announcement",
    template: "offer-closed",
    variables: {
      order: describeOrder(order),
      agency: agencyName(op, turn.unitId),
      why: turn.obstacle ?? turn.state,
      by: turn.answeredBy,
      skipped: turn.list !== null && turn.state !== "passed",
    },
  });
  await advanceOrders(op, { order, text: why });
}

export function passOver(op: Operation, offer: Offer, obstacle: Obstacle): Promise<void> {
  return moveOn(op, offer, { state: "passed", obstacle }, describeObstacle(op, offer, obstacle));
}

export function declineOffer(op: Operation, offer: Offer, note: string): Promise<void> {
  const why = withNote(`${agencyName(op, offer.turn.unitId)} declined`, note);
  return moveOn(op, offer, { state: "declined", answeredBy: (op.actor.enteredBy ?? op.actor).name }, why);
}
