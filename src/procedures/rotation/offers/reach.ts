import { withPhone } from "../../../center/phones.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import type { Deadline } from "../../../kernel/queue/deadlines.ts";
import { deliveriesOf } from "../../../paging/deliveries.ts";
import { deliveriesFailed } from "../../../paging/events.ts";
import { alertDispatch } from "../../../paging/notices.ts";
import { type Delivery, wasSent } from "../../../paging/tables.ts";
import { agencyName, asToneout, contactsOf } from "../agencies.ts";
import { chronicle, type Offer, readOffer, updateTurn, withOrder } from "../records.ts";
import { describeOrder, describeWhen } from "../wording.ts";
import { isOpen, OFFER_PAGE, REACH_CHECK } from "./page.ts";

export const noticeFailedOffer = deliveriesFailed.on(async (op, { page }) => {
  // A page that fails at once is not yet its turn's, and `makeOffer` looks again when it is.
  const turn =
    page.kind === OFFER_PAGE &&
    (await op.db.selectFrom("turns").selectAll().where("pageId", "=", page.id).executeTakeFirst());
  if (turn) await raiseIfAllFailed(asToneout(op), await withOrder(op, turn));
});

/** Catches the offer that has not failed only because it is still being retried. */
export const reachCheck: Deadline = {
  ...REACH_CHECK,
  async fire(op, turnId) {
    await raiseIfAll(op, await readOffer(op, turnId), (delivery) => !wasSent(delivery));
  },
};

export function raiseIfAllFailed(op: Operation, offer: Offer): Promise<void> {
  return raiseIfAll(op, offer, ({ state }) => state === "failed");
}

/** Tells dispatch, once, to phone an agency that its offer has not reached. The clock runs on. */
async function raiseIfAll(op: Operation, offer: Offer, missed: (delivery: Delivery) => boolean): Promise<void> {
  const { order, turn } = offer;
  if (!isOpen(offer, op.now) || turn.unreached || !turn.pageId || !turn.dueAt) return;
  if (!(await deliveriesOf(op, turn.pageId)).every(missed)) return;

  const agency = agencyName(op, turn.unitId);
  await updateTurn(op, turn, { unreached: true });
  await chronicle(op, offer, "unreached", `The offer reached nobody at ${agency}. Dispatch was told to phone.`);
  await alertDispatch(op, {
    title: `Phone ${agency}: ${describeOrder(order)}`,
    template: "offer-unreached",
    variables: {
      agency,
      order: describeOrder(order),
      offer: turn.code,
      until: describeWhen(op, turn.dueAt),
      contacts: (await contactsOf(op, turn.unitId)).map((person) => withPhone(op, person)),
    },
  });
}
