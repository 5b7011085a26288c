import { after, MINUTE, timeOfDay } from "../../../kernel/clock.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { setDeadline } from "../../../kernel/queue/deadlines.ts";
import type { Variables } from "../../../kernel/wording/templates.ts";
import { sendPage } from "../../../paging/pages.ts";
import { toPerson } from "../../../paging/recipients.ts";
import type { Page } from "../../../paging/tables.ts";
import { contactsOf } from "../agencies.ts";
import { rotationOf } from "../config.ts";
import { describeNeed } from "../fit.ts";
import { type Offer, withOrder } from "../records.ts";
import { DETAILS } from "../tables.ts";
import { BACKFILL_WORDS, describeOrder } from "../wording.ts";

const OFFER_PAGE = "offer";

// The deadlines themselves move orders on, and so cannot be imported here.
export const REACH_CHECK = { kind: "offer.check-reach" };
export const REMINDER = { kind: "offer.remind" };
export const CALL = { kind: "offer.call" };
export const EXPIRY = { kind: "offer.expire" };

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
  const { page } = await sendPage(op, {
    kind: OFFER_PAGE,
    title: `Offer: ${describeOrder(offer.order)}`,
    priority: "urgent",
    to: (await contactsOf(op, offer.turn.unitId)).map(toPerson),
    wording: { template: "offer", variables: { ...factsOf(offer), until: timeOfDay(dueAt, op.center.timeZone) } },
    choices: (code) => [
      { label: "Accept", command: `accept ${code}` },
      { label: "Decline", command: `decline ${code}` },
    ],
  });
  const key = String(offer.turn.id);
  await setDeadline(op, REACH_CHECK, key, after(op.now, Math.min(REACH_WITHIN_MS, remindAfter / 2)));
  await setDeadline(op, REMINDER, key, after(op.now, remindAfter));
  await setDeadline(op, CALL, key, after(op.now, callAfter));
  return page;
}

/** An offer closes on the stroke of its deadline, whether or not that has fired yet. */
export function isOpen({ turn }: Offer, now: Date): boolean {
  return turn.state === "offered" && turn.dueAt !== null && now < turn.dueAt;
}

export async function offerOfPage(op: Operation, page: Page): Promise<Offer | undefined> {
  if (page.kind !== OFFER_PAGE) return undefined;
  const turn = await op.db.selectFrom("turns").selectAll().where("pageId", "=", page.id).executeTakeFirst();
  return turn && withOrder(op, turn);
}
