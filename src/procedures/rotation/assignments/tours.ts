import { after, describeDuration } from "../../../kernel/clock.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { clearDeadline, type Deadline, setDeadline } from "../../../kernel/queue/deadlines.ts";
import { type Notice, tellDispatch } from "../../../paging/notices.ts";
import { agencyName, tellAgencies } from "../agencies.ts";
import { rotationOf } from "../config.ts";
import { chronicle, type Offer, readOffer } from "../records.ts";
import type { Assignment } from "../tables.ts";
import { describeOrder, describeWhen, withNote } from "../wording.ts";
import { dropApprovals, isOfCrew } from "./approvals.ts";
import { expectRating } from "./ratings.ts";
import { readAssignment, tourEndOf, updateAssignment } from "./records.ts";
import { STAGE_WORDS } from "./wording.ts";

export const tourNotice: Deadline = {
  kind: "assignment.tour-notice",
  keepsItsDate: true,
  fire: (op, turnId) => warn(op, turnId, false),
};
export const tourEnd: Deadline = {
  kind: "assignment.tour-ends",
  keepsItsDate: true,
  fire: (op, turnId) => warn(op, turnId, true),
};

/** Brings the deadlines in line with when the tour now ends. */
export async function watchTour(op: Operation, assignment: Assignment): Promise<void> {
  const key = String(assignment.turnId);
  const end = tourEndOf(op, assignment);
  const noticeAt = end && after(end, -rotationOf(op.center).tourNotice);
  await (noticeAt && noticeAt > op.now
    ? setDeadline(op, tourNotice, key, noticeAt)
    : clearDeadline(op, tourNotice, key));
  await (end ? setDeadline(op, tourEnd, key, end) : clearDeadline(op, tourEnd, key));
}

export async function extendTour(op: Operation, offer: Offer, byMs: number, note: string): Promise<void> {
  const { extendedByMs } = await requireOnTour(op, offer);
  const assignment = await updateAssignment(op, offer.turn, { extendedByMs: extendedByMs + byMs });
  await chronicle(op, offer, "extended", withNote(`The tour is extended by ${describeDuration(byMs)}`, note));
  await watchTour(op, assignment);
  await tellAgencies(op, [offer.turn.unitId], tourNews(op, offer, assignment, "tour-extended"));
}

/** The outgoing crew's tour ends, and needs its rating. The incoming crew's begins, and needs its roster. */
export async function swapCrew(op: Operation, offer: Offer, note: string): Promise<void> {
  await requireOnTour(op, offer);
  const assignment = await updateAssignment(op, offer.turn, {
    stage: "arrived",
    tourBeganAt: op.now,
    extendedByMs: 0,
    roster: "[]",
  });
  await dropApprovals(op, offer.turn, isOfCrew);
  await chronicle(op, offer, "swapped", withNote("The crew is swapped", note));
  await watchTour(op, assignment);
  await tellAgencies(op, [offer.turn.unitId], tourNews(op, offer, assignment, "crew-swapped"));
  await expectRating(op, offer);
}

async function requireOnTour(op: Operation, { turn }: Offer): Promise<Assignment> {
  const assignment = await readAssignment(op, turn);
  if (tourEndOf(op, assignment)) return assignment;
  throw new Refusal("conflict", `Nothing changed: ${turn.resourceId} ${STAGE_WORDS[assignment.stage]}.`);
}

async function warn(op: Operation, turnId: string, isOver: boolean): Promise<void> {
  const offer = await readOffer(op, turnId);
  const notice = tourNews(op, offer, await readAssignment(op, offer.turn), isOver ? "tour-over" : "tour-ending");
  await tellAgencies(op, [offer.turn.unitId], notice);
  await tellDispatch(op, notice);
}

function tourNews(op: Operation, { order, turn }: Offer, assignment: Assignment, template: string): Notice {
  return {
    title: `The tour of ${turn.resourceId} on ${describeOrder(order)}`,
    template,
    variables: {
      agency: agencyName(op, turn.unitId),
      order: describeOrder(order),
      offer: turn.code,
      resource: turn.resourceId,
      ends: describeWhen(op, tourEndOf(op, assignment) ?? op.now),
      fromDeparture: assignment.stage === "departed",
    },
  };
}
