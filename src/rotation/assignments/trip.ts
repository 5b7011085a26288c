import { isDispatcher } from "../../operations/actor.ts";
import type { Operation } from "../../operations/operation.ts";
import { tellDispatch } from "../../paging/notices.ts";
import { statusesChanged } from "../../resources/statusing.ts";
import { nameKey } from "../../text/names.ts";
import { agencyName, tellOtherAgencies } from "../agencies.ts";
import { describeNeed } from "../fit.ts";
import { chronicle, type Offer, readBookings, updateTurn, withOrder } from "../records.ts";
import { STAGES, type Stage } from "../tables.ts";
import { describeOrder, withNote } from "../wording.ts";
import { expectRating } from "./ratings.ts";
import { readAssignment, STATUS_AT, updateAssignment } from "./records.ts";
import { watchTour } from "./tours.ts";
import { STAGE_WORDS } from "./wording.ts";

/** Records how far a trip has got, and says whether that was news. Reports may be skipped, but none goes backwards. */
export async function reachStage(op: Operation, offer: Offer, stage: Stage, note: string): Promise<boolean> {
  const { order, turn } = offer;
  const before = await readAssignment(op, turn);
  if (STAGES.indexOf(stage) <= STAGES.indexOf(before.stage)) return false;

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
    await tellDispatch(op, { title, template: "assignment-news", variables: { ...variables, news } });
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

/** A crew that statuses as it would at home has reported on its assignment too. */
export const followStatuses = statusesChanged.on(async (op, { changes }) => {
  for (const turn of await readBookings(op)) {
    const resource = changes.find(({ after }) => after.id === turn.resourceId)?.after;
    const stage = STAGES.find((each) => STATUS_AT[each] === resource?.status);
    if (!resource || !stage || turn.state !== "accepted") continue;

    const offer = await withOrder(op, turn);
    // Until it leaves, it may yet answer a call at home, and be back in quarters after it.
    const elsewhere = resource.reportId || !nameKey(resource.place ?? "").includes(nameKey(offer.order.incident));
    if (elsewhere && (await readAssignment(op, turn)).stage === "accepted") continue;
    await reachStage(op, offer, stage, "");
  }
});
