import { after, describeDuration } from "../../../kernel/clock.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { type Deadline, setDeadline } from "../../../kernel/queue/deadlines.ts";
import { type Notice, tellDispatch } from "../../../paging/notices.ts";
import { agencyName, asToneout, tellAgencies } from "../agencies.ts";
import { rotationOf } from "../config.ts";
import { describeOffer } from "../finding.ts";
import { chronicle, type Offer, readOffer } from "../records.ts";
import { missingRatings, readStandings } from "../standing/records.ts";
import { describeOrder, describeWhen } from "../wording.ts";

/** Starts the wait for the performance rating of a tour that has just ended. Single overhead sends none. */
export async function expectRating(op: Operation, offer: Offer): Promise<void> {
  if (offer.order.kind === "overhead") return;
  const { ratingWithin } = rotationOf(op.center);
  const dueAt = after(op.now, ratingWithin);
  const { id } = await op.db
    .insertInto("ratings")
    .values({ turnId: offer.turn.id, dueAt })
    .returning("id")
    .executeTakeFirstOrThrow();
  await setDeadline(op, ratingReminder, String(id), after(op.now, ratingWithin / 2));
  await setDeadline(op, ratingDue, String(id), dueAt);
  await tellAgencies(asToneout(op), [offer.turn.unitId], ratingNotice(op, offer, dueAt, "rating-due"));
}

/** Records that dispatch has the rating for an assignment's earliest unrated tour, and gives how many are left. */
export async function receiveRating(op: Operation, offer: Offer): Promise<number> {
  const [first, ...others] = await op.db
    .selectFrom("ratings")
    .select("id")
    .where("turnId", "=", offer.turn.id)
    .where("receivedAt", "is", null)
    .orderBy("id")
    .execute();
  if (!first) throw new Refusal("conflict", `Nothing changed: no rating is due for ${describeOffer(offer)}.`);
  await op.db.updateTable("ratings").set({ receivedAt: op.now }).where("id", "=", first.id).execute();
  await chronicle(op, offer, "rated", "The performance rating was received.");
  return others.length;
}

export const ratingReminder: Deadline = {
  kind: "assignment.rating-reminder",
  async fire(op, ratingId) {
    const awaited = await awaitedRating(op, ratingId);
    if (!awaited || awaited.dueAt <= op.now) return;
    await tellAgencies(op, [awaited.turn.unitId], ratingNotice(op, awaited, awaited.dueAt, "rating-due"));
  },
};

export const ratingDue: Deadline = {
  kind: "assignment.rating-due",
  keepsItsDate: true,
  async fire(op, ratingId) {
    const awaited = await awaitedRating(op, ratingId);
    if (!awaited) return;
    const notice = ratingNotice(op, awaited, awaited.dueAt, "rating-overdue");
    await chronicle(op, awaited, "rating-overdue", "The performance rating is overdue.");
    await tellAgencies(op, [awaited.turn.unitId], notice);
    await tellDispatch(op, notice);
    await raiseSuspension(op, awaited.turn.unitId);
  },
};

/** Toneout suspends nobody. It tells dispatch that a suspension is due. */
async function raiseSuspension(op: Operation, unitId: string): Promise<void> {
  const { missingRatingsToSuspend, suspendFor } = rotationOf(op.center);
  const { lastSuspendedAt } = (await readStandings(op))(unitId);
  const missing = (await missingRatings(op, unitId)).filter(
    (dueAt) => !lastSuspendedAt || dueAt > lastSuspendedAt,
  ).length;
  if (missing < missingRatingsToSuspend) return;
  const agency = agencyName(op, unitId);
  const command = `rotation suspend ${unitId} missing ratings`;
  await tellDispatch(op, {
    title: `A suspension is due for ${agency}`,
    template: "suspension-due",
    variables: { agency, missing, length: describeDuration(suspendFor), command },
    buttons: [{ label: "Record the suspension", command }],
  });
}

async function awaitedRating(op: Operation, id: string): Promise<(Offer & { dueAt: Date }) | undefined> {
  const rating = await op.db
    .selectFrom("ratings")
    .selectAll()
    .where("id", "=", Number(id))
    .executeTakeFirstOrThrow();
  return rating.receivedAt ? undefined : { ...(await readOffer(op, rating.turnId)), dueAt: rating.dueAt };
}

function ratingNotice(op: Operation, { order, turn }: Offer, dueAt: Date, template: string): Notice {
  const variables = {
    agency: agencyName(op, turn.unitId),
    order: describeOrder(order),
    offer: turn.code,
    resource: turn.resourceId,
    due: describeWhen(op, dueAt),
  };
  return { title: `Performance rating for ${variables.order}`, template, variables };
}
