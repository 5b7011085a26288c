import { after, describeDuration } from "../../../kernel/clock.ts";
import { clockSetBack, earlierBy } from "../../../kernel/operations/clock-watch.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import type { Deadline } from "../../../kernel/queue/deadlines.ts";
import { deliveriesOf } from "../../../paging/deliveries.ts";
import { renderText } from "../../../paging/media.ts";
import { extendPage, pageById } from "../../../paging/pages.ts";
import type { Reach } from "../../../paging/plan.ts";
import { toPerson } from "../../../paging/recipients.ts";
import { wasSent } from "../../../paging/tables.ts";
import { agencyName, contactsOf } from "../agencies.ts";
import { chronicle, readOffer } from "../records.ts";
import { moveOn, passOver } from "./closing.ts";
import { CALL, EXPIRY, isOpen, REMINDER } from "./page.ts";

export const offerReminder: Deadline = { ...REMINDER, fire: (op, turnId) => chase(op, turnId, "every") };

export const offerCall: Deadline = { ...CALL, fire: (op, turnId) => chase(op, turnId, "voice") };

export const offerExpiry: Deadline = {
  ...EXPIRY,
  async fire(op, turnId) {
    const offer = await readOffer(op, turnId);
    const { state, unitId, pageId } = offer.turn;
    if (state === "held") await passOver(op, offer, "backfill");
    if (state !== "offered") return;
    const wasReached = pageId !== null && (await deliveriesOf(op, pageId)).some(wasSent);
    const why = `${agencyName(op, unitId)} did not answer.${wasReached ? "" : " No text, call or email had got through to it."}`;
    await moveOn(op, offer, { state: "silent" }, why);
  },
};

/** Sends an open offer again, under a line that says how long is left. */
async function chase(op: Operation, turnId: string, reach: Reach): Promise<void> {
  const offer = await readOffer(op, turnId);
  const { pageId, dueAt, unitId } = offer.turn;
  if (!isOpen(offer, op.now) || !pageId || !dueAt) return;

  const byPhone = reach === "voice";
  const variables = { left: describeDuration(dueAt.getTime() - op.now.getTime()) };
  const heading = byPhone ? undefined : renderText(op, { template: "offer-reminder", variables }, "sms");
  const contacts = (await contactsOf(op, unitId)).map(toPerson);
  const sent = await extendPage(op, await pageById(op, pageId), contacts, reach, heading);
  if (sent.length === 0) return;
  await chronicle(
    op,
    offer,
    byPhone ? "called" : "reminded",
    `${byPhone ? "Called" : "Reminded"} ${agencyName(op, unitId)}.`,
  );
}

/** An offer's deadlines move with the clock, so the time by which it must be answered does too. */
export const moveOffersBack = clockSetBack.on(async (op, { ms }) => {
  await op.db
    .updateTable("turns")
    .set({ dueAt: earlierBy(ms, "dueAt") })
    .where("state", "in", ["held", "offered"])
    .execute();
  await op.db
    .updateTable("assignments")
    .set({ rosterDueAt: earlierBy(ms, "rosterDueAt") })
    .where("rosterDueAt", ">", after(op.now, ms))
    .execute();
});
