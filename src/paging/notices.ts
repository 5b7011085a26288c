import type { Person } from "../center/people.ts";
import { after, SECOND } from "../kernel/clock.ts";
import { log } from "../kernel/operations/log.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { setDeadline } from "../kernel/queue/deadlines.ts";
import type { Wording } from "../kernel/wording/templates.ts";
import type { Choice } from "./channel.ts";
import { readDesk } from "./desk.ts";
import { renderText } from "./media.ts";
import { sendPage } from "./pages.ts";
import type { Reach } from "./plan.ts";
import { dispatchersOnDuty, isPerson, type Recipient, toAddress, toPerson, toRooms } from "./recipients.ts";
import type { Page, Priority } from "./tables.ts";

/** How long a notice for dispatch has to go before it is sent another way too. */
const FALLBACK_AFTER_MS = 5 * SECOND;
/** See fallbacks.ts, which itself needs this file. */
export const NOTICE_FALLBACK = { kind: "notice.fallback" };

/** How a notice for dispatch stands in the log, where the console finds it. */
export const DISPATCH_NOTICE = { event: "notice", subject: "(dispatch)" };

/** A page that takes no answer. It reaches each person once, by one channel. */
export interface Notice extends Wording {
  readonly title: string;
  /** Routine unless said, and then it goes to chat before a phone. An announcement goes ahead of routine texts. */
  readonly priority?: Exclude<Priority, "urgent">;
  readonly buttons?: readonly Choice[];
  /** The page that it follows from. */
  readonly about?: string;
}

export async function tell(
  op: Operation,
  to: readonly Recipient[],
  notice: Notice,
  reach: Reach = notice.priority === "announcement" ? "one" : "chat-first",
): Promise<Page | undefined> {
  if (to.length === 0) return undefined;
  const { title, priority = "routine", buttons, about } = notice;
  return (await sendPage(op, { kind: "notice", title, priority, to, wording: notice, reach, buttons, about })).page;
}

export async function tellPerson(op: Operation, person: Person | undefined, notice: Notice): Promise<void> {
  await tell(op, person ? [toPerson(person)] : [], notice);
}

/**
 * Tells dispatch in its chat room, so that its phones stay quiet; the dispatchers, if it has none that works.
 * Nobody reads the room while the center is out of service, so an announcement then goes to them instead.
 */
export async function tellDispatch(
  op: Operation,
  notice: Notice,
  also: readonly Recipient[] = [],
): Promise<Page | undefined> {
  if (notice.priority === "announcement" && (await readDesk(op)).outSince) return alertDispatch(op, notice, also);
  await showInConsole(op, notice);
  const rooms = dispatchRooms(op);
  if (rooms.length === 0) return tell(op, [...(await dispatchers(op)), ...also], notice);
  const page = await tell(op, [...rooms, ...also.filter((one) => !isADispatcher(op, one))], notice);
  await withFallback(op, page);
  return page;
}

/** For what should wake nobody: the console and dispatch's room, and no phone even if there is no room. */
export async function tellDesk(op: Operation, notice: Notice): Promise<void> {
  await showInConsole(op, notice);
  await tell(op, dispatchRooms(op), notice);
}

/** For what dispatch must act on now: the dispatchers on duty, ahead of routine texts. With none to tell, its room. */
export async function alertDispatch(
  op: Operation,
  notice: Notice,
  also: readonly Recipient[] = [],
): Promise<Page | undefined> {
  await showInConsole(op, notice);
  const desk = await dispatchers(op);
  const to = [...(desk.some(({ kind }) => kind === "person") ? [] : dispatchRooms(op)), ...desk, ...also];
  const reach = notice.buttons?.length && !(await readDesk(op)).outSince ? "chat-first" : "one";
  const page = await tell(op, to, { ...notice, priority: "announcement" }, reach);
  await withFallback(op, page);
  return page;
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

/** Dispatch stands in for the API token, and hears of a page that concerns it whoever sent that. */
export function isFollowedByDispatch(op: Operation, page: Page): boolean {
  return page.content.concernsDispatch === true || senderOf(op, page).length === 0;
}

/** Tells whoever sent a page, unless they are the one acting, and dispatch if it follows the page. */
export async function tellSender(op: Operation, page: Page, notice: Notice): Promise<void> {
  const sender = senderOf(op, page).filter(({ id }) => id !== op.actor.id);
  await (isFollowedByDispatch(op, page) ? tellDispatch(op, notice, sender) : tell(op, sender, notice));
}

export function isADispatcher({ center }: Operation, { kind, id }: Pick<Recipient, "kind" | "id">): boolean {
  return kind === "person" && (center.person(id)?.roles.includes("dispatcher") ?? false);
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

export async function withFallback(op: Operation, page: Page | undefined): Promise<void> {
  if (page) await setDeadline(op, NOTICE_FALLBACK, page.id, after(op.now, FALLBACK_AFTER_MS));
}
