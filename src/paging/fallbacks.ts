import { addressOf, privateContactsOf } from "../center/people.ts";
import { TRAITS } from "../kernel/channels.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import type { Deadline } from "../kernel/queue/deadlines.ts";
import { setDeadline } from "../kernel/queue/deadlines.ts";
import { byRecipient, deliveriesOf } from "./deliveries.ts";
import { deliveriesFailed, deliveriesHeldUp } from "./events.ts";
import { resendLater } from "./failures/resend.ts";
import { dispatchers, dispatchRooms, isADispatcher, NOTICE_FALLBACK, withFallback } from "./notices.ts";
import { extendPage, pageById } from "./pages.ts";
import { IN_TURN } from "./plan.ts";
import { toPerson } from "./recipients.ts";
import type { Delivery, Page } from "./tables.ts";
import { wasSent } from "./tables.ts";

// A notice goes one way, so that it is heard once. These send it another way when that one does not work.

export const tryNextWhenFailed = deliveriesFailed.on((op, { page, failed }) => tryNext(op, page, failed));
export const tryNextWhenHeldUp = deliveriesHeldUp.on((op, { page, heldUp }) => tryNext(op, page, heldUp));

async function tryNext(op: Operation, page: Page, missed: readonly Delivery[]): Promise<void> {
  if (!page.content.isByOneChannel || page.closedAt) return;
  for (const own of byRecipient(await deliveriesOf(op, page.id))) {
    const latest = missed.find(({ id }) => id === own.at(-1)?.id);
    if (!latest) continue;
    const { recipientKind: kind, recipientId: id, note, sentAt } = latest;
    const person = kind === "person" ? op.center.person(id) : undefined;
    const contacts = person && page.content.isPrivate ? privateContactsOf(person) : person;
    // Any notice may say what is not for the air.
    const next = IN_TURN.find(
      (name) =>
        !TRAITS[name].isPublic &&
        addressOf(contacts, name) &&
        op.channels.has(name) &&
        !own.some(({ channel }) => channel === name),
    );
    if (person && next) await extendPage(op, page, [toPerson(person)], next, note ?? undefined);
    // A bounce can come long after the mail server took the notice.
    else if (
      page.kind === "notice" &&
      !page.content.isPrivate &&
      (kind === "address" ? sentAt : isADispatcher(op, { kind, id }))
    )
      await setDeadline(op, noticeFallback, page.id, op.now);
  }
}

/** What was for dispatch, or for the paging-failed list, and has not gone: the dispatchers get it, or else the room. */
export const noticeFallback: Deadline = {
  ...NOTICE_FALLBACK,
  async fire(op, pageId) {
    const deliveries = await deliveriesOf(op, pageId);
    const rooms = dispatchRooms(op);
    const forDispatch = deliveries.filter(
      ({ recipientKind: kind, recipientId: id }) =>
        isADispatcher(op, { kind, id }) || rooms.some((room) => room.id === id),
    );
    if ((forDispatch.length > 0 ? forDispatch : deliveries).some(wasSent)) return;
    const page = await pageById(op, pageId);
    if (page.closedAt) return;
    for (const others of [await dispatchers(op), rooms]) {
      const untold = others.filter(({ id }) => !deliveries.some(({ recipientId }) => recipientId === id));
      if (untold.length === 0) continue;
      await extendPage(op, page, untold, "one");
      return withFallback(op, page);
    }
    if (page.priority === "announcement") await resendLater(op, page);
  },
};
