import { isDispatcher } from "../../../center/actors.ts";
import { withoutPhoneNumbers } from "../../../procedures/cad/phone-numbers.ts";
import type { Procedure } from "../../../procedures/contract/procedure.ts";
import type { Need, View, Views } from "../../../procedures/contract/view.ts";
import type { FireRow } from "../../../procedures/incidents/console-fires.ts";
import { boardView } from "../../../procedures/resources/console.ts";
import type { ResourceRow } from "../../../procedures/resources/console-row.ts";
import { groundView, mapView } from "./map.ts";
import { overviewView } from "./overview.ts";

declare module "../../../procedures/contract/view.ts" {
  interface Views {
    wall: Wall;
  }
}

type Whole = Views["overview"];

/** All that a wall display is sent. Whoever walks past can read it, so each field is named here. */
export interface Wall extends Pick<Whole, "center" | "outSince" | "planningLevel" | "modes"> {
  readonly fires: readonly Omit<FireRow, "next">[];
  readonly needs: readonly Pick<Need, "key" | "isAlarm" | "isUrgent" | "label" | "title" | "since" | "dueAt">[];
  readonly resources: readonly ResourceRow[];
}

/** Everything that a wall display may ask for. */
export function wallViews(procedures: readonly Procedure[], isSandbox: boolean): [string, View][] {
  const overview = overviewView(procedures, isSandbox);
  const wall: View<Wall> = {
    may: isDispatcher,
    isShared: true,

    async read(op) {
      const { center, outSince, planningLevel, modes, fires, needs } = await overview.read(op, {});
      const { units } = await boardView.read(op, {});
      return blotted({
        ...{ center, outSince, planningLevel, modes },
        fires: fires.map(({ next: _, ...fire }) => fire),
        needs: needs.map(({ key, isAlarm, isUrgent, label, title, since, dueAt }) => ({
          key,
          isAlarm,
          isUrgent,
          label,
          title,
          since,
          dueAt,
        })),
        resources: units.flatMap(({ resources }) => resources),
      });
    },
  };
  return Object.entries<View>({ wall, map: mapView(isSandbox), ground: groundView });
}

/** Anyone may have typed a phone number into a place, a remark or a page. */
function blotted<T>(value: T): T {
  if (typeof value === "string") return withoutPhoneNumbers(value) as T;
  if (Array.isArray(value)) return value.map(blotted) as T;
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, blotted(each)])) as T;
}
