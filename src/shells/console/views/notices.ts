import { isDispatcher } from "../../../center/actors.ts";
import { after, DAY } from "../../../kernel/clock.ts";
import { DISPATCH_NOTICE } from "../../../paging/notices.ts";
import type { View, Views } from "../../../procedures/contract/view.ts";

declare module "../../../procedures/contract/view.ts" {
  interface Views {
    notices: { id: number; at: Date; text: string }[];
  }
}

const MOST_SHOWN = 100;

/** What Toneout has told dispatch in the last day, newest first. */
export const noticesView: View<Views["notices"]> = {
  may: isDispatcher,
  isShared: true,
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
