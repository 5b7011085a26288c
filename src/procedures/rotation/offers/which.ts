import { isDispatcher } from "../../../center/actors.ts";
import { NotUnderstood } from "../../../conversation/command.ts";
import { after, HOUR } from "../../../kernel/clock.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { isSameName, takeName } from "../../../kernel/wording/names.ts";
import { pageById } from "../../../paging/pages.ts";
import { agencyName } from "../agencies.ts";
import { describeOffer, describeOffers, orderByCode } from "../finding.ts";
import { type Offer, turnsOf, withOrder } from "../records.ts";
import { describeWhen } from "../wording.ts";
import { isOpen, offerOfPage } from "./page.ts";
import { isMereCourtesy, type OfferAnswer, type ReplyReading } from "./reading.ts";

/** For this long after an offer closes, an answer without a code may have been meant for it. */
const JUST_CLOSED_MS = HOUR;

export const NOT_DONE: Record<OfferAnswer, string> = { accept: "NOT accepted", decline: "NOT declined" };

/** These agencies' offers that are open or have just closed, oldest first. */
export async function recentOffers(op: Operation, units: readonly string[]): Promise<Offer[]> {
  const turns = await op.db
    .selectFrom("turns")
    .selectAll()
    .where("code", "is not", null)
    .where((row) => row("state", "=", "offered").or("closedAt", ">", after(op.now, -JUST_CLOSED_MS)))
    .orderBy("id")
    .execute();
  const offers: Offer[] = [];
  for (const turn of turns) if (units.includes(turn.unitId)) offers.push(await withOrder(op, turn));
  return offers;
}

/** The one offer that a reply can be about, open or not, and what else the reply's first line says. */
export async function whichOffer(
  op: Operation,
  choice: OfferAnswer,
  { code, rest }: ReplyReading,
  units: readonly string[],
): Promise<{ offer: Offer; rest: string }> {
  const recent = await recentOffers(op, units);
  const open = recent.filter((offer) => isOpen(offer, op.now));
  const ask = `Send ${choice.toUpperCase()} and its code: ${describeOffers(open)}.`;
  // An answer that is not recorded may still say something that dispatch needs.
  const refuse = (why: string): Refusal => {
    const message = `${NOT_DONE[choice]}: ${why}${open.length > 0 ? ` ${ask}` : ""}`;
    return isMereCourtesy(rest) || isDispatcher(op.actor)
      ? new Refusal("conflict", message)
      : new NotUnderstood(message);
  };

  if (code !== undefined) {
    const offer = await offerByCode(op, code, units);
    if (!offer && units.length > 1 && isDispatcher(op.actor) && (await orderByCode(op, code)))
      throw refuse(`say who answered, with ${choice.toUpperCase()} ${code} FOR and the agency.`);
    // The same words whether or not it exists, so that nobody learns of offers that are not theirs.
    if (!offer) throw refuse(`no offer ${code} was made to ${isDispatcher(op.actor) ? "them" : "you"}.`);
    const namesAnother = recent.some(({ turn }) => turn.id !== offer.turn.id && rest.includes(String(turn.code)));
    if (namesAnother) throw refuse("answer one offer at a time.");
    return { offer, rest };
  }

  const numbered = takeName(rest, (name) => {
    const found = recent.filter(({ order }) => isSameName(order.requestNumber, name));
    return found.length > 0 ? found : undefined;
  });
  const repliedTo = await offerRepliedTo(op, units);
  const [only, ...others] = numbered?.found ?? (repliedTo ? [repliedTo] : recent);
  if (!only) throw refuse("no offer is open. Any earlier one has closed.");
  if (open.length === 0) return { offer: others.at(-1) ?? only, rest };
  if (others.length > 0) throw refuse(`which offer?${others.length >= open.length ? " One has just closed." : ""}`);
  // The words may be about something else or, from a dispatcher, a misspelling of another agency's name.
  const mayBeAnother = isDispatcher(op.actor) ? units.length > 1 : choice === "accept";
  if (mayBeAnother && !numbered && !isMereCourtesy(rest)) throw refuse("please confirm.");
  return { offer: only, rest: numbered?.rest ?? rest };
}

/** A reply to an offer's email is about that offer, however long ago it closed and whatever else is open. */
async function offerRepliedTo(op: Operation, units: readonly string[]): Promise<Offer | undefined> {
  const offer = op.actor.replyingTo ? await offerOfPage(op, await pageById(op, op.actor.replyingTo)) : undefined;
  return offer && units.includes(offer.turn.unitId) ? offer : undefined;
}

/** An order's own code will do where only one agency can be meant. */
async function offerByCode(op: Operation, code: number, units: readonly string[]): Promise<Offer | undefined> {
  const order = await orderByCode(op, code);
  if (!order) return undefined;
  const turn = (await turnsOf(op, order)).findLast(
    (turn) =>
      turn.code &&
      units.includes(turn.unitId) &&
      (turn.code === code || (order.code === code && units.length === 1)),
  );
  return turn && { order, turn };
}

/** Why an offer can no longer be answered. */
export function describeClosed(op: Operation, offer: Offer): string {
  const { state, answeredBy, closedAt, dueAt, unitId } = offer.turn;
  const when = describeWhen(op, (state === "offered" || state === "silent" ? dueAt : closedAt) ?? op.now);
  const why: Partial<Record<typeof state, string>> = {
    accepted: `${answeredBy} accepted it for ${agencyName(op, unitId)}`,
    completed: "it was filled",
    declined: `${answeredBy} declined it`,
    withdrawn: "the order was withdrawn",
    offered: "time ran out",
    silent: "time ran out",
  };
  return `offer ${describeOffer(offer)} has closed: ${why[state] ?? "dispatch moved on"} at ${when}.`;
}

/** What to say to someone whose words were about these offers, but neither accepted nor declined one. */
export function askToConfirm(op: Operation, offers: readonly Offer[]): string {
  const open = offers.filter((offer) => isOpen(offer, op.now));
  const last = offers.at(-1);
  if (open.length === 0 && last) return `Nothing changed: ${describeClosed(op, last)}`;
  const ways = open.map(
    ({ order, turn }) =>
      `For ${order.requestNumber}, send ACCEPT ${turn.code} or DECLINE ${turn.code} by ${describeWhen(op, turn.dueAt ?? op.now)}.`,
  );
  return ["NOT accepted, and not declined.", ...ways].join(" ");
}
