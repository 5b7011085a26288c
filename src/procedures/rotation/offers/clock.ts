import { after } from "../../../kernel/clock.ts";
import { clockSetBack, earlierBy } from "../../../kernel/operations/clock-watch.ts";
import type { Deadline } from "../../../kernel/queue/deadlines.ts";
import { readOffer } from "../records.ts";
import { passOver } from "./closing.ts";
import { HOLD_EXPIRY } from "./page.ts";

/** An order that was held for want of word on backfill moves on. */
export const holdExpiry: Deadline = {
  ...HOLD_EXPIRY,
  async fire(op, turnId) {
    const offer = await readOffer(op, turnId);
    if (offer.turn.state === "held") await passOver(op, offer, "backfill");
  },
};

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
