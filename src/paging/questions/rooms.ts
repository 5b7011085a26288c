import { after, SECOND, timeOfDay } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { type Deadline, setDeadline } from "../../kernel/queue/deadlines.ts";
import { shorten } from "../../kernel/wording/plain.ts";
import { queueRevision } from "../deliveries.ts";
import { pageAnswered } from "../events.ts";
import { renderText } from "../media.ts";
import { pageById } from "../pages.ts";
import { type Delivery, isPending, RANK } from "../tables.ts";
import { answersTo } from "./answers.ts";

const STATUS_LIMIT = 1500;

export const showAnswersInRooms = pageAnswered.on(async (op, { page }) => {
  if (op.channels.has("slack") || op.channels.has("discord")) await setDeadline(op, roomUpdate, page.id, op.now);
});

/** Rewrites a page's message in each room, to show who has answered. */
export const roomUpdate: Deadline = {
  kind: "page.update-rooms",
  async fire(op, pageId) {
    const rows = await op.db
      .selectFrom("deliveries")
      .selectAll()
      .where((row) => row.and({ pageId, recipientKind: "room" }))
      .execute();
    for (const message of rows.filter(({ revises }) => !revises)) {
      const updates = rows.filter(({ revises, address }) => revises && address === message.address);
      // Wait for the message to be posted, and let no update overtake an earlier one.
      if ([message, ...updates].some(isPending)) await setDeadline(op, roomUpdate, pageId, after(op.now, SECOND));
      else if (message.providerId) await queueUpdate(op, message, updates);
    }
  },
};

async function queueUpdate(op: Operation, message: Delivery, earlier: readonly Delivery[]): Promise<void> {
  const page = await pageById(op, message.pageId);
  const answers = (await answersTo(op, page.id))
    .filter(({ verdict }) => verdict)
    .map(({ personName, verdict, at }) => ({
      name: personName,
      unable: verdict === "unable",
      at: timeOfDay(at, op.center.timeZone),
    }));
  const note = shorten(
    renderText(op, { template: "room-status", variables: { answers } }, "chat", page.code),
    STATUS_LIMIT,
  );
  if (earlier.toSorted((a, b) => a.id - b.id).at(-1)?.note === note) return;

  await queueRevision(op, page, message, { revises: message.providerId, note, rank: RANK.routine });
}
