import { after, MINUTE, timeOfDay } from "../../../kernel/clock.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { setDeadline } from "../../../kernel/queue/deadlines.ts";
import type { Variables, Wording } from "../../../kernel/wording/templates.ts";
import { pageStandingDown } from "../../../paging/events.ts";
import { pageById, rewordPage } from "../../../paging/pages.ts";
import { ask } from "../../../paging/questions/chase.ts";
import { toPerson } from "../../../paging/recipients.ts";
import type { Page } from "../../../paging/tables.ts";
import { contactsOf } from "../agencies.ts";
import { rotationOf } from "../config.ts";
import { describeNeed } from "../fit.ts";
import { type Offer, withOrder } from "../records.ts";
import { DETAILS } from "../tables.ts";
import { BACKFILL_WORDS, describeOrder } from "../wording.ts";

export const OFFER_PAGE = "offer";

// The deadlines themselves move orders on, and so cannot be imported here.
export const REACH_CHECK = { kind: "offer.check-reach" };
export const HOLD_EXPIRY = { kind: "offer.expire" };

/** An offer that no provider has taken by now is treated as one that reached nobody. */
const REACH_WITHIN_MS = MINUTE;

/** What an agency is told of an order, for a template. */
export function factsOf({ order, turn }: Offer): Variables {
  return {
    ...Object.fromEntries(DETAILS.map((detail) => [detail, order.details[detail] ?? ""])),
    order: describeOrder(order),
    need: describeNeed(order),
    resource: turn.resourceId,
    backfill: BACKFILL_WORDS[order.backfill],
  };
}

/** Pages an offer to all of the agency's contacts, and sets what chases it. */
export async function pageOffer(op: Operation, offer: Offer, dueAt: Date): Promise<Page> {
  const {
    acceptWithin,
    remindAfter = acceptWithin / 2,
    callAfter = (acceptWithin * 2) / 3,
  } = rotationOf(op.center);
  const { page } = await ask(
    op,
    {
      kind: OFFER_PAGE,
      title: `Offer: ${describeOrder(offer.order)}`,
      priority: "urgent",
      to: (await contactsOf(op, offer.turn.unitId)).map(toPerson),
      wording: wordingOf(op, offer, dueAt),
    },
    { remindAfter, callAfter, dueAfter: acceptWithin },
  );
  const key = String(offer.turn.id);
  await setDeadline(op, REACH_CHECK, key, after(op.now, Math.min(REACH_WITHIN_MS, remindAfter / 2)));
  return page;
}

/** After a change to the order, so that the reminder and the call say what is so now. */
export async function rewordOffer(op: Operation, offer: Offer): Promise<void> {
  const { state, pageId, dueAt } = offer.turn;
  if (state === "offered" && pageId && dueAt)
    await rewordPage(op, await pageById(op, pageId), wordingOf(op, offer, dueAt));
}

function wordingOf(op: Operation, offer: Offer, dueAt: Date): Wording {
  return { template: "offer", variables: { ...factsOf(offer), until: timeOfDay(dueAt, op.center.timeZone) } };
}

/** An offer closes on the stroke of its deadline, whether or not that has fired yet. */
export function isOpen({ turn }: Offer, now: Date): boolean {
  return turn.state === "offered" && turn.dueAt !== null && now < turn.dueAt;
}

export async function offerOfPage(op: Operation, page: Page): Promise<Offer> {
  return withOrder(
    op,
    await op.db.selectFrom("turns").selectAll().where("pageId", "=", page.id).executeTakeFirstOrThrow(),
  );
}

/** Standing down its page would cost the agency its turn. */
export const refuseStandDown = pageStandingDown.on(async (op, { page }) => {
  if (page.kind !== OFFER_PAGE) return;
  const { order } = await offerOfPage(op, page);
  throw new Refusal("conflict", `Nothing was sent: ${page.code} is an offer. Send ORDER ${order.code} WITHDRAW.`);
});
