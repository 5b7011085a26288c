import { anyone, isDispatcher } from "../../center/actors.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Need, Overview, View, Views } from "../contract/view.ts";
import { maySee } from "../resources/access.ts";
import { readPlanning } from "./planning.ts";
import { readUnitsToday } from "./staffing/reports.ts";

declare module "../contract/view.ts" {
  interface Views {
    daily: { unitId: string; reported: boolean }[];
  }
  interface Overview {
    readonly planningLevel: number | undefined;
  }
}

/** The units that make a daily report. */
export const dailyView: View<Views["daily"]> = {
  may: anyone,
  isShared: true,
  read: async (op) =>
    (op.center.config.dutyDay ? await readUnitsToday(op) : [])
      .filter(({ unit }) => maySee(op.actor, unit.id))
      .map(({ unit, report }) => ({ unitId: unit.id, reported: report !== undefined })),
};

const COVER_UNDECIDED: Need = {
  key: "cover",
  isUrgent: false,
  label: "To decide",
  title: "24-hour cover",
  detail: "The planning level calls for a decision",
  view: "board",
  controls: [{ label: "Decide", form: "cover" }],
};

export async function planningOverview(op: Operation): Promise<Partial<Overview>> {
  const planning = op.center.config.dutyDay && (await readPlanning(op));
  return {
    planningLevel: planning?.level,
    needs: planning?.cover === "undecided" && isDispatcher(op.actor) ? [COVER_UNDECIDED] : [],
  };
}
