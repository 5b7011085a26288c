import { DISPATCHERS } from "../../../center/audience.ts";
import { after, SECOND } from "../../../kernel/clock.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { type Deadline, setDeadline } from "../../../kernel/queue/deadlines.ts";
import { answersTo } from "../../../paging/answers/answers.ts";
import { isAnswered } from "../../../paging/answers/rule.ts";
import { dispatchersOnDuty } from "../../../paging/desk.ts";
import { sendChased } from "../../../paging/escalation/chase.ts";
import { pageAnswered } from "../../../paging/events.ts";
import { tellPerson } from "../../../paging/notices.ts";
import { closePage, extendPage, notYetPaged, pageById, type SentPage } from "../../../paging/pages.ts";
import { defaultRecipients, type Recipient, resolveAudience } from "../../../paging/recipients.ts";

const KIND = "staff-the-center";

/** Pages the dispatchers on duty, or those given, to staff the center. It is chased until one of them answers. */
export async function callInDispatchers(op: Operation, why: string, to?: readonly Recipient[]): Promise<SentPage> {
  const dispatchers = to ?? (await dispatchersOnDuty(op));
  const sent = await sendChased(op, {
    kind: KIND,
    title: `Staff the center${why && `: ${why}`}`,
    to: dispatchers.length > 0 ? dispatchers : await defaultRecipients(op),
    wording: { template: "staff-the-center", variables: { why, sender: op.actor.person?.name ?? "" } },
  });
  // Just after the last step, which would otherwise name the newly paged as not having answered.
  await setDeadline(
    op,
    widenCallIn,
    sent.page.id,
    after(op.now, op.center.config.escalation.pagingFailedAfter + SECOND),
  );
  return sent;
}

/** The on-call dispatcher has no backup but the other dispatchers. */
export const widenCallIn: Deadline = {
  kind: "call-in.widen",
  async fire(op, pageId) {
    const page = await pageById(op, pageId);
    if (page.closedAt || isAnswered(page, await answersTo(op, pageId))) return;
    const others = await notYetPaged(op, page, await resolveAudience(op, [DISPATCHERS]));
    await extendPage(op, page, others, "every");
  },
};

export const followCallIn = pageAnswered.on(async (op, { page, answer, again }) => {
  if (page.kind !== KIND || page.closedAt || again) return;
  if (answer.verdict === "unable") return setDeadline(op, widenCallIn, page.id, op.now);
  // An answer with a note, or a late one, is passed on to the sender as any page's is.
  if (answer.note || page.escalatedAt || page.senderId === op.actor.id) return;
  await tellPerson(op, op.center.person(page.senderId), {
    title: `${answer.personName} will staff the center`,
    priority: "announcement",
    template: "call-in-answered",
    variables: { name: answer.personName },
  });
});

export async function closeCallIns(op: Operation): Promise<void> {
  const open = await op.db
    .selectFrom("pages")
    .select("id")
    .where("kind", "=", KIND)
    .where("code", "is not", null)
    .where("closedAt", "is", null)
    .execute();
  for (const { id } of open) await closePage(op, id, "the center is back in service");
}
