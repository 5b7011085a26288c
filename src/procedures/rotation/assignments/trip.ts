import { isDispatcher } from "../../../center/actors.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { nameKey } from "../../../kernel/wording/names.ts";
import { tellDispatch } from "../../../paging/notices.ts";
import { statusesReported } from "../../resources/passing-on.ts";
import type { ResourceState } from "../../resources/state.ts";
import { statusesChanged } from "../../resources/statusing.ts";
import { describeResource } from "../../resources/wording.ts";
import { agencyName, asToneout, tellAgencies, tellOtherAgencies } from "../agencies.ts";
import { describeNeed } from "../fit.ts";
import { chronicle, type Offer, readBookings, updateTurn, withOrder } from "../records.ts";
import { TRIP_STAGES, type TripStage } from "../tables.ts";
import { describeOrder, withNote } from "../wording.ts";
import { promptForApprovals } from "./approvals.ts";
import { expectRating } from "./ratings.ts";
import { outOfArea, readAssignment, STATUS_AT, updateAssignment } from "./records.ts";
import { watchTour } from "./tours.ts";
import { STAGE_WORDS } from "./wording.ts";

/** Records how far a trip has got, and says whether that was news. Reports may be skipped, but none goes backwards. */
export async function reachStage(op: Operation, offer: Offer, stage: TripStage, note: string): Promise<boolean> {
  const { order, turn } = offer;
  const before = await readAssignment(op, turn);
  if (turn.state === "completed" || TRIP_STAGES.indexOf(stage) <= TRIP_STAGES.indexOf(before.stage)) return false;

  // Travel is no part of a tour. It counts until the arrival is known, so that the notice errs early.
  const begins = stage === "departed" || stage === "arrived";
  const assignment = await updateAssignment(op, turn, {
    stage,
    departedAt: before.departedAt ?? op.now,
    ...(begins && { tourBeganAt: op.now }),
  });
  await watchTour(op, assignment);
  const news = withNote(`${turn.resourceId} ${STAGE_WORDS[stage]}`, note);
  await chronicle(op, offer, stage, news);

  const variables = { agency: agencyName(op, turn.unitId), order: describeOrder(order) };
  const title = `${variables.agency} ${STAGE_WORDS[stage]}: ${variables.order}`;
  if (!isDispatcher(op.actor))
    await tellDispatch(op, {
      title,
      template: "assignment-news",
      variables: { ...variables, news, prompt: await promptAt(op, offer, stage) },
    });
  if (stage !== "home") return true;

  await updateTurn(op, turn, { state: "completed" });
  const turnedBack = order.state === "cancelled" && before.stage === "departed";
  if (!turnedBack) await expectRating(op, offer);
  await tellOtherAgencies(op, turn.unitId, {
    title,
    template: "rotation-returned",
    variables: { ...variables, need: describeNeed(order) },
  });
  return true;
}

/** What is for a dispatcher to decide at this stage of a trip, if anything. */
export async function promptAt(op: Operation, { order, turn }: Offer, stage: TripStage): Promise<string> {
  if (stage === "released")
    return `If there is a reassignment, call the crew, and send ORDER ${order.code} REASSIGN request; incident`;
  return stage === "home" ? "" : promptForApprovals(op, turn);
}

/** A crew that statuses as it would at home has reported on its assignment too. */
export const followStatuses = statusesChanged.on(async (op, { changes }) => {
  for (const turn of await readBookings(op)) {
    const resource = changes.find(({ after }) => after.id === turn.resourceId)?.after;
    if (resource && turn.state === "accepted") await followStatus(op, await withOrder(op, turn), resource);
  }
});

/** Dispatch has heard of those with their order. */
export const sayOnce = statusesReported.on(async (op, { changes, told }) => {
  const assigned = await outOfArea(op);
  const followed = changes.filter(
    ({ before, after }) =>
      assigned.includes(after.id) &&
      before.status !== after.status &&
      after.status !== "available" &&
      !after.reportId,
  );
  told.push(...followed.filter(({ after }) => !after.note).map(({ after }) => after.id));
});

async function followStatus(op: Operation, offer: Offer, resource: ResourceState): Promise<void> {
  const { order, turn } = offer;
  const hasLeft = (await readAssignment(op, turn)).stage !== "accepted";
  const variables = {
    agency: agencyName(op, turn.unitId),
    order: describeOrder(order),
    resource: describeResource(resource),
    orderCode: order.code,
    offer: turn.code,
    hasLeft,
  };
  const notice = {
    title: `${variables.resource}: ${variables.order}`,
    priority: "announcement",
    variables,
  } as const;
  if (resource.status === "out-of-service") {
    await chronicle(op, offer, "out-of-service", `${variables.resource}.`);
    return void (await tellDispatch(op, { ...notice, template: "assignment-down" }));
  }
  if (resource.status === "available" && hasLeft)
    return tellAgencies(asToneout(op), [turn.unitId], { ...notice, template: "assignment-open" });

  // Until it leaves, it may yet answer a call at home, and be back in quarters after it.
  const elsewhere = resource.reportId || !nameKey(resource.place ?? "").includes(nameKey(order.incident));
  const stage = TRIP_STAGES.find((each) => STATUS_AT[each] === resource.status);
  if (stage && (hasLeft || !elsewhere)) await reachStage(op, offer, stage, "");
}
