import type { Operation } from "../../../kernel/operations/operation.ts";
import type { Assignment, TripStage, Turn } from "../tables.ts";
import { describeWhen } from "../wording.ts";
import { tourEndOf } from "./records.ts";

export const STAGE_WORDS: Record<TripStage, string> = {
  accepted: "has not left",
  departed: "has departed",
  arrived: "is at the incident",
  released: "is on its way home",
  home: "is safely home",
};

/** "E-161 is at the incident, and its tour ends Jul 30 08:00" */
export function describeAssignment(op: Operation, { resourceId, state }: Turn, assignment: Assignment): string {
  const { stage, roster, travel, rosterDueAt } = assignment;
  if (state === "completed" && stage !== "home") return `${resourceId} was reassigned`;
  const whereabouts = `${resourceId} ${STAGE_WORDS[stage]}`;
  if (stage === "accepted" && (roster.length === 0 || !travel))
    return `${whereabouts}; ${roster.length === 0 ? "roster" : "travel plans"} due by ${describeWhen(op, rosterDueAt)}`;
  const end = stage === "arrived" && tourEndOf(op, assignment);
  return end ? `${whereabouts}, and its tour ends ${describeWhen(op, end)}` : whereabouts;
}
