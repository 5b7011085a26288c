import { after, SECOND } from "../../kernel/clock.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import { setDeadline } from "../../kernel/queue/deadlines.ts";
import { queueRevision, STOP_REPEATS } from "../deliveries.ts";
import { pageById } from "../pages.ts";
import { RANK } from "../tables.ts";
import { nonceOf } from "./message.ts";

/** Silences what still sounds on the phones of those who have answered a page, or of everyone if it is closed. */
export const stopRepeats: Deadline = {
  ...STOP_REPEATS,
  async fire(op, pageId) {
    const page = await pageById(op, pageId);
    if (page.priority !== "urgent") return;
    const rows = await op.db.selectFrom("deliveries").selectAll().where("pageId", "=", pageId).execute();
    const stopped = new Set(rows.map(({ revises }) => revises));
    for (const message of rows.filter(({ unwanted, channel }) => unwanted && op.channels.get(channel)?.repeats)) {
      if (message.state === "sending") await setDeadline(op, stopRepeats, pageId, after(op.now, SECOND));
      else {
        for (const revises of [message.providerId, message.doubts > 0 ? nonceOf(page, message.id) : null])
          if (revises && !stopped.has(revises))
            await queueRevision(op, page, message, { revises, note: null, rank: RANK.announcement });
      }
    }
  },
};
