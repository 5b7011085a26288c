import { after, SECOND } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import { setDeadline } from "../../kernel/queue/deadlines.ts";
import { dispatchers, dispatchRooms } from "../notices.ts";
import type { PageDraft, SentPage } from "../pages.ts";
import { extendPage, notYetPaged, pageById } from "../pages.ts";
import { defaultRecipients, everyDispatcher, isPerson } from "../recipients.ts";
import type { Page } from "../tables.ts";
import { answersTo } from "./answers.ts";
import { sendChased } from "./chase.ts";
import { isAnswered } from "./rule.ts";

/** Pages dispatch itself: its room, and the dispatchers on duty. With none but the actor, the default audience. */
export async function chaseDispatch(
  op: Operation,
  draft: Omit<PageDraft, "priority" | "to">,
  since: Date,
): Promise<SentPage> {
  const desk = await dispatchers(op);
  const standIns = desk.some(({ kind }) => kind === "person") ? [] : await defaultRecipients(op);
  const to = [...desk, ...standIns.filter((one) => !isPerson(one, op.actor.id)), ...dispatchRooms(op)];
  const sent = await sendChased(op, { ...draft, to }, since);
  await widenAfterLastStep(op, sent.page, since);
  return sent;
}

/** Just after it, since the last step would otherwise name the newly paged as not having answered. */
export function widenAfterLastStep(op: Operation, page: Page, since = op.now): Promise<void> {
  return setDeadline(
    op,
    widenToAllDispatchers,
    page.id,
    after(since, op.center.config.escalation.pagingFailedAfter + SECOND),
  );
}

/** The on-call dispatcher has no backup but the other dispatchers. */
export const widenToAllDispatchers: Deadline = {
  kind: "call-in.widen",
  async fire(op, pageId) {
    const page = await pageById(op, pageId);
    if (page.closedAt || isAnswered(page, await answersTo(op, pageId))) return;
    const others = await notYetPaged(op, page, everyDispatcher(op));
    await extendPage(op, page, others, "every");
  },
};
