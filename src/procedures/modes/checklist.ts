import { naming } from "../../conversation/vocabulary/names.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { anyIncidentOpen } from "../incidents/store.ts";
import { MODES } from "./config.ts";
import { isAbove } from "./rule.ts";
import type { Change } from "./tables.ts";

export interface Step {
  /** Stored, and typed after `tick`. */
  readonly id: string;
  readonly label: string;
  readonly button: string;
  /** A record is finished without it. */
  readonly optional?: boolean;
  readonly done?: { readonly by: string; readonly at: Date; readonly note: string };
}

const STEPS: readonly (Step & { readonly on: "every change" | "raising" | "red flag" })[] = [
  { id: "cad", on: "every change", button: "CAD", label: "Enter the status in CAD" },
  { id: "page", on: "every change", button: "Page", label: "Page the change" },
  { id: "staffing", on: "raising", button: "Staffing", label: "Hear from battalion chiefs on extra staffing" },
  { id: "center", on: "red flag", button: "Center staffing", label: "Add staffing in the dispatch center" },
  { id: "county", on: "raising", button: "County status", label: "Get the county resource status" },
  {
    id: "coordinator",
    on: "raising",
    button: "Coordinator",
    label: "Page the zone coordinator, only with active wildland incidents",
  },
  { id: "radio", on: "every change", button: "Radio", label: "Announce it on the radio" },
  { id: "form", on: "raising", button: "Form", label: "Fill in the form and close the call" },
];

export function wasRaised({ fromMode, toMode }: Change): boolean {
  return isAbove(toMode, fromMode);
}

export async function checklistOf(op: Operation, change: Change): Promise<Step[]> {
  const ticks = await op.db.selectFrom("modeTicks").selectAll().where("code", "=", change.code).execute();
  const applies = { "every change": true, raising: wasRaised(change), "red flag": change.toMode === "red-flag" };
  const quiet = !(await anyIncidentOpen(op, change.at));
  return STEPS.filter(({ on }) => applies[on]).map(({ on: _, ...step }) => {
    const ticked = ticks.find(({ step: id }) => id === step.id);
    const optional = step.id === "coordinator" && quiet;
    return { ...step, optional, done: ticked && { by: ticked.byName, at: ticked.at, note: ticked.note } };
  });
}

export function stepsLeft(steps: readonly Step[]): Step[] {
  return steps.filter(({ done, optional }) => !done && !optional);
}

/** A step keeps who first ticked it, and when. Ticking it again can only give it a new note. */
export async function tick(op: Operation, { code, zoneId }: Change, step: string, note: string): Promise<void> {
  await op.db
    .insertInto("modeTicks")
    .values({ code, step, note, byName: op.actor.name, at: op.now })
    .onConflict((conflict) =>
      note ? conflict.columns(["code", "step"]).doUpdateSet({ note }) : conflict.doNothing(),
    )
    .execute();
  await log(op, "mode.ticked", `Checklist ${code}: ${step}${note && ` (${note})`}`, zoneId);
}

export const nameZonesAndSteps = naming.on(async ({ center }, lexicon) => {
  for (const { id, name } of center.config.weatherZones)
    for (const each of [id, name, `${id} zone`]) lexicon.add(each, "weather-zone", id);
  if (center.config.weatherZones.length === 0) return;
  for (const mode of MODES) lexicon.add(mode, "mode");
  for (const { id, button } of STEPS) for (const each of [id, button]) lexicon.add(each, "step", id);
});
