import { sql } from "kysely";
import { after, MINUTE } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import { setDeadline } from "../../kernel/queue/deadlines.ts";
import { counted } from "../../kernel/wording/plain.ts";
import { tellDesk, tellDispatch } from "../../paging/notices.ts";
import type { Message } from "../tables.ts";
import { waitsForDispatch } from "../tables.ts";
import { listing } from "./wording.ts";

const GATHER_FOR_MS = MINUTE;
/** Of those that are told "in-turn", no more than this many a minute are told one by one. */
const MOST_IN_TURN = 5;

export async function isFlood(op: Operation): Promise<boolean> {
  const recent = await op.db
    .selectFrom("messages")
    .select("id")
    .where((row) => row.between("takenAt", after(op.now, -GATHER_FOR_MS), op.now))
    .where("outcome", "=", "passed-on")
    .where("why", "<>", "")
    .limit(MOST_IN_TURN + 1)
    .execute();
  return recent.length > MOST_IN_TURN;
}

export async function gather(op: Operation, { id }: Message): Promise<void> {
  await op.db.updateTable("messages").set({ isGathered: true }).where("id", "=", id).execute();
  await setDeadline(op, tellGathered, "", after(op.now, GATHER_FOR_MS), "keep");
}

export const tellGathered: Deadline = {
  kind: "messages.tell-gathered",
  async fire(op) {
    const rows = await op.db
      .updateTable("messages")
      .set({ isGathered: false })
      .where(sql<boolean>`is_gathered`)
      .returningAll()
      .execute();
    if (rows.length === 0) return;
    const messages = rows.sort((a, b) => Number(waitsForDispatch(b)) - Number(waitsForDispatch(a)) || a.id - b.id);
    const notice = {
      title: counted(messages.length, "message"),
      template: "messages-gathered",
      variables: listing(op, messages),
    };
    // No stranger may keep a phone ringing, and a dispatcher's own machine would answer the notice for ever.
    const isForPhones = (message: Message): boolean =>
      waitsForDispatch(message) && !op.center.person(message.personId)?.roles.includes("dispatcher");
    await (messages.some(isForPhones) ? tellDispatch(op, notice) : tellDesk(op, notice));
  },
};
