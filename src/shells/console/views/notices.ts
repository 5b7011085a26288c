import { after, DAY } from "../../../kernel/clock.ts";
import { isDispatcher } from "../../../kernel/operations/actor.ts";
import { DISPATCH_NOTICE } from "../../../paging/notices.ts";
import type { View } from "../../../procedures/contract/view.ts";

const MOST_SHOWN = 100;

/** What Toneout has told dispatch in the last day, newest first. */
export const noticesView: View<{ id: number; at: Date; text: string }[]> = {
  may: isDispatcher,
  read: ({ db, now }) =>
    db
      .selectFrom("log")
      .select(["id", "at", "text"])
      .where("subject", "=", DISPATCH_NOTICE.subject)
      .where("event", "=", DISPATCH_NOTICE.event)
      .where("at", ">", after(now, -DAY))
      .orderBy("id", "desc")
      .limit(MOST_SHOWN)
      .execute(),
};
