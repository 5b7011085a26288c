import { anyone, isOfficer } from "../../center/actors.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { dutyOfficerOf } from "../../paging/duty-officers.ts";
import type { Overview, View, Views } from "../contract/view.ts";
import { actsFor, maySee } from "../resources/access.ts";
import { readPlanning } from "./planning.ts";
import { readUnitsToday } from "./staffing/reports.ts";

declare module "../contract/view.ts" {
  interface Views {
    daily: DailyRow[];
  }
  interface Overview {
    readonly planningLevel: number | undefined;
  }
}

/** A unit that makes a daily report. */
export interface DailyRow {
  readonly unitId: string;
  readonly reported: boolean;
  /** Who could be named its duty officer, if the viewer may report for it. */
  readonly candidates: readonly { id: string; name: string }[] | undefined;
}

export const dailyView: View<Views["daily"]> = {
  may: anyone,
  async read(op) {
    const { dutyDay, people } = op.center.config;
    const rows: DailyRow[] = [];
    for (const { unit, report } of dutyDay ? await readUnitsToday(op) : []) {
      if (!maySee(op.actor, unit.id)) continue;
      const dutyOfficer = await dutyOfficerOf(op, unit.id);
      const candidates = people.filter((person) => person.unit === unit.id || person === dutyOfficer);
      const mayReport = isOfficer(op.actor) && (await actsFor(op, unit.id));
      rows.push({
        unitId: unit.id,
        reported: report !== undefined,
        candidates: mayReport ? candidates.map(({ id, name }) => ({ id, name })) : undefined,
      });
    }
    return rows;
  },
};

export async function planningOverview(op: Operation): Promise<Partial<Overview>> {
  return { planningLevel: op.center.config.dutyDay ? (await readPlanning(op)).level : undefined };
}
