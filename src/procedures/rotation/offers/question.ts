import { sql } from "kysely";
import { isDispatcher } from "../../../center/actors.ts";
import { namesOfPlace } from "../../../conversation/answers/subjects.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import { after, DAY, HOUR } from "../../../kernel/clock.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { takeName } from "../../../kernel/wording/names.ts";
import { deliveriesOf } from "../../../paging/deliveries.ts";
import { withNamedRole } from "../../../paging/duty-officers.ts";
import { pageById } from "../../../paging/pages.ts";
import { answersTo, recordAnswer } from "../../../paging/questions/answers.ts";
import type { Question } from "../../../paging/questions/question.ts";
import { describeReply } from "../../../paging/questions/tally.ts";
import { wasSent } from "../../../paging/tables.ts";
import { agencyName, unitsOfActor } from "../agencies.ts";
import { describeOffer } from "../finding.ts";
import type { Offer } from "../records.ts";
import { chronicle } from "../records.ts";
import { describeWhen } from "../wording.ts";
import { acceptOffer } from "./accepting.ts";
import { reportBackingOut } from "./backing-out.ts";
import { declineOffer, moveOn } from "./closing.ts";
import { isOpen, OFFER_PAGE, offerOfPage } from "./page.ts";
import { describeProgress } from "./progress.ts";

/** For this long after an offer closes, an answer that does not name it is told so. */
const JUST_CLOSED_MS = HOUR;

export const OFFER: Question = {
  kind: OFFER_PAGE,
  yes: { label: "Accept", command: "accept", means: ["yes", "accept", "available"] },
  no: { label: "Decline", command: "decline", means: ["no", "unable", "fault"] },
  commits: true,
  forfeits: true,
  openForMs: DAY,

  /** Whoever speaks for an agency may answer its offers, and a dispatcher may enter what it said by phone. */
  async find(op, codes) {
    const turns = await op.db
      .selectFrom("turns")
      .select(["pageId", "unitId"])
      .where("unitId", "=", sql<string>`any(${await unitsOfActor(op)})`)
      .where(
        sql<boolean>`(state = 'offered' or closed_at > ${after(op.now, -JUST_CLOSED_MS)} or code = any(${codes}::bigint[]))`,
      )
      .orderBy("id")
      .execute();
    const found = [];
    for (const { pageId, unitId } of turns) {
      const person = (!isDispatcher(op.actor) && op.actor.person) || { id: unitId, name: agencyName(op, unitId) };
      if (pageId) found.push({ page: await pageById(op, pageId), person });
    }
    return found;
  },

  async namesOf(op, page) {
    const { order, turn } = await offerOfPage(op, page);
    return [
      order.requestNumber,
      String(order.code),
      ...namesOfPlace(order.incident),
      turn.unitId,
      agencyName(op, turn.unitId),
    ];
  },

  async take(op, given) {
    const { page, stance, note, resourceId } = given;
    const offer = await offerOfPage(op, page);
    const { unitId, state, list } = offer.turn;
    if (!(await unitsOfActor({ ...op, actor: await withNamedRole(op) })).includes(unitId))
      throw new NotUnderstood(`Nothing was recorded: you no longer answer for ${agencyName(op, unitId)}.`);
    if (isDispatcher(op.actor)) refuseAnotherAgency(op, offer, note);
    if (!isOpen(offer, op.now)) {
      const closed = `${state === "accepted" ? "Nothing changed" : stance === "yes" ? "NOT accepted" : "NOT declined"}: ${describeClosed(op, offer)}`;
      if (state === "accepted" && stance === "no" && offer.order.state === "filled") {
        if (!isDispatcher(op.actor)) return `${closed} ${await reportBackingOut(op, offer, note)}`;
        throw new Refusal("conflict", `${closed} To offer it on: ORDER ${offer.order.code} NEXT`);
      }
      // An agency that is just too late is something that dispatch must settle.
      const isLate = stance === "yes" && !["accepted", "completed", "withdrawn"].includes(state);
      throw isLate && !isDispatcher(op.actor) ? new NotUnderstood(closed) : new Refusal("conflict", closed);
    }

    await recordAnswer(op, given);
    if (stance === "yes") return acceptOffer(op, offer, resourceId, note);
    await declineOffer(op, offer, note);
    const skipped = list ? ` ${agencyName(op, unitId)} is skipped until the list comes round.` : "";
    const progress = isDispatcher(op.actor) ? ` ${await describeProgress(op, offer.order)}` : "";
    return `Declined ${describeOffer(offer)}.${skipped}${progress}`;
  },

  async chased(op, page, how) {
    const offer = await offerOfPage(op, page);
    await chronicle(
      op,
      offer,
      how,
      `${how === "called" ? "Called" : "Reminded"} ${agencyName(op, offer.turn.unitId)}.`,
    );
  },

  async overdue(op, page) {
    const offer = await offerOfPage(op, page);
    const reply = describeReply((await answersTo(op, page.id)).at(-1));
    const unreached = (await deliveriesOf(op, page.id)).some(wasSent)
      ? ""
      : " No text, call or email had got through to it.";
    const what = reply ? `${reply}, but did not accept in time.` : `did not answer.${unreached}`;
    await moveOn(op, offer, { state: "silent" }, `${agencyName(op, offer.turn.unitId)} ${what}`);
  },
};

/** In "decline E-12 for birch", an agency that does not have the offer must not pass for the start of a note. */
function refuseAnotherAgency(op: Operation, offer: Offer, note: string): void {
  const name = /^for\s+(.*)/is.exec(note)?.[1] ?? "";
  const named = takeName(name, (typed) => op.center.findUnit(typed))?.found;
  if (named && named.id !== offer.turn.unitId)
    throw new Refusal(
      "conflict",
      `Nothing was recorded: offer ${describeOffer(offer)} went to ${agencyName(op, offer.turn.unitId)}, not ${named.name}.`,
    );
}

/** Why an offer can no longer be answered. */
function describeClosed(op: Operation, offer: Offer): string {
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
