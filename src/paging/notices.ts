import type { Person } from "../center/people.ts";
import { after, SECOND } from "../kernel/clock.ts";
import { log } from "../kernel/operations/log.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { type Deadline, setDeadline } from "../kernel/queue/deadlines.ts";
import type { Wording } from "../kernel/wording/templates.ts";
import type { Choice } from "./channel.ts";
import { deliveriesOf } from "./deliveries.ts";
import { dispatchersOnDuty, readDesk } from "./desk.ts";
import { deliveriesFailed } from "./events.ts";
import { renderText } from "./media.ts";
import { extendPage, pageById, sendPage } from "./pages.ts";
import { isPerson, type Recipient, toAddress, toPerson, toRooms } from "./recipients.ts";
import { type Page, type Priority, wasSent } from "./tables.ts";

/** How long a room or the mail server has to take a notice before dispatchers get it themselves. */
const FALLBACK_AFTER_MS = 5 * SECOND;

/** How a notice for dispatch stands in the log, where the console finds it. */
export const DISPATCH_NOTICE = { event: "notice", subject: "(dispatch)" };

/** A page that takes no answer. */
export interface Notice extends Wording {
  readonly title: string;
  /** Routine unless said. An announcement is not paced. */
  readonly priority?: Exclude<Priority, "urgent">;
  readonly buttons?: readonly Choice[];
}

export async function tell(op: Operation, to: readonly Recipient[], notice: Notice): Promise<Page | undefined> {
  if (to.length === 0) return undefined;
  const { title, priority = "routine", buttons } = notice;
  return (await sendPage(op, { kind: "notice", title, priority, to, wording: notice, reach: "quick", buttons }))
    .page;
}

export async function tellPerson(op: Operation, person: Person | undefined, notice: Notice): Promise<void> {
  await tell(op, person ? [toPerson(person)] : [], notice);
}

/**
 * Tells dispatch in its chat room, so that its phones stay quiet; the dispatchers, if it has none that works.
 * Nobody reads the room while the center is out of service, so an announcement then goes to them as well.
 */
export async function tellDispatch(
  op: Operation,
  notice: Notice,
  also: readonly Recipient[] = [],
): Promise<Page | undefined> {
  if (notice.priority === "announcement" && (await readDesk(op)).outSince) return alertDispatch(op, notice, also);
  await showInConsole(op, notice);
  const rooms = dispatchRooms(op);
  const page = await tell(op, [...(rooms.length > 0 ? rooms : await dispatchers(op)), ...also], notice);
  if (rooms.length > 0) await withFallback(op, page);
  return page;
}

/** For what should wake nobody: the console and dispatch's room, and no phone even if there is no room. */
export async function tellDesk(op: Operation, notice: Notice): Promise<void> {
  await showInConsole(op, notice);
  await tell(op, dispatchRooms(op), notice);
}

/** For what dispatch must act on now: its room and the dispatchers on duty, ahead of routine texts. */
export async function alertDispatch(
  op: Operation,
  notice: Notice,
  also: readonly Recipient[] = [],
): Promise<Page | undefined> {
  await showInConsole(op, notice);
  const to = [...(await dispatchers(op)), ...dispatchRooms(op), ...also];
  return tell(op, to, { ...notice, priority: "announcement" });
}

/** Emails the paging-failed list. If that does not go, dispatchers get it by any channel that works. */
export async function mailPagingFailed(op: Operation, notice: Notice): Promise<void> {
  await withFallback(op, await tell(op, op.center.config.pagingFailed.emails.map(toAddress), notice));
}

/** The person who sent a page, as a list that is empty if the API token or a timer did. */
export function senderOf(op: Operation, page: Page): Recipient[] {
  const sender = op.center.person(page.senderId);
  return sender ? [toPerson(sender)] : [];
}

/** Tells whoever sent a page, unless they are the one acting. Dispatch stands in for the API token. */
export async function tellSender(op: Operation, page: Page, notice: Notice): Promise<void> {
  const [sender] = senderOf(op, page);
  if (!sender) await tellDispatch(op, notice);
  else if (sender.id !== op.actor.id) await tell(op, [sender], notice);
}

/** The dispatchers on duty, but for the one who is acting. In a center that lists none, the paging-failed list. */
export async function dispatchers(op: Operation): Promise<Recipient[]> {
  const everyone = await dispatchersOnDuty(op);
  if (everyone.length === 0) return op.center.config.pagingFailed.emails.map(toAddress);
  return everyone.filter((recipient) => !isPerson(recipient, op.actor.id));
}

export function showInConsole(op: Operation, notice: Notice): Promise<void> {
  return log(op, DISPATCH_NOTICE.event, renderText(op, notice, "chat"), DISPATCH_NOTICE.subject);
}

export function dispatchRooms(op: Operation): Recipient[] {
  return toRooms(op, "dispatch", op.center.config.dispatch);
}

async function withFallback(op: Operation, page: Page | undefined): Promise<void> {
  if (page) await setDeadline(op, noticeFallback, page.id, after(op.now, FALLBACK_AFTER_MS));
}

export const noticeFallback: Deadline = {
  kind: "notice.fallback",
  async fire(op, pageId) {
    const deliveries = await deliveriesOf(op, pageId);
    if (deliveries.some((delivery) => delivery.recipientKind !== "person" && wasSent(delivery))) return;
    const mailed = deliveries.some(({ recipientKind }) => recipientKind === "address");
    const to = [...(await dispatchers(op)), ...(mailed ? dispatchRooms(op) : [])];
    const untold = to.filter(({ id }) => !deliveries.some(({ recipientId }) => recipientId === id));
    await extendPage(op, await pageById(op, pageId), untold, "quick");
  },
};

/** A bounce can come long after the mail server took the notice. */
export const fallBackOnBounce = deliveriesFailed.on(async (op, { page, failed }) => {
  const bounced = failed.some(({ recipientKind, sentAt }) => recipientKind === "address" && sentAt);
  if (bounced && page.kind === "notice") await setDeadline(op, noticeFallback, page.id, op.now);
});
