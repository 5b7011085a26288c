import type { Operation } from "../../../kernel/operations/operation.ts";
import { setDeadline } from "../../../kernel/queue/deadlines.ts";
import { pageAnswered } from "../../../paging/events.ts";
import { tellPerson } from "../../../paging/notices.ts";
import { closePage, type SentPage } from "../../../paging/pages.ts";
import { sendChased } from "../../../paging/questions/chase.ts";
import { widenAfterLastStep, widenToAllDispatchers } from "../../../paging/questions/dispatch.ts";
import { defaultRecipients, dispatchersOnDuty, type Recipient } from "../../../paging/recipients.ts";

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
  await widenAfterLastStep(op, sent.page);
  return sent;
}

export const followCallIn = pageAnswered.on(async (op, { page, answer, again }) => {
  if (page.kind !== KIND || page.closedAt || again) return;
  if (answer.verdict === "unable") return setDeadline(op, widenToAllDispatchers, page.id, op.now);
  // An answer with a note, or a late one, is passed on to the sender as any page's is.
  if (answer.note || page.escalatedAt || page.senderId === op.actor.id) return;
  await tellPerson(op, op.center.person(page.senderId), {
    title: `${answer.personName} will staff the center`,
    priority: "announcement",
    template: "call-in-answered",
    variables: { name: answer.personName },
  });
});

export function openCallIns(op: Operation): Promise<{ id: string; code: number | null }[]> {
  return op.db
    .selectFrom("pages")
    .select(["id", "code"])
    .where("kind", "=", KIND)
    .where("code", "is not", null)
    .where("closedAt", "is", null)
    .orderBy("code")
    .execute();
}

export async function closeCallIns(op: Operation): Promise<void> {
  for (const { id } of await openCallIns(op)) await closePage(op, id, "the center is back in service");
}
