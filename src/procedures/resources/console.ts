import { anyone } from "../../center/actors.ts";
import { phoneOf } from "../../center/phones.ts";
import { describeKind } from "../../center/resource-kinds.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Overview, View, Views } from "../contract/view.ts";
import { actsFor, maySee, visibleUnits } from "./access.ts";
import { readBoard } from "./board.ts";
import type { Availability, Status } from "./statuses.ts";
import { describeDetails } from "./wording.ts";

declare module "../contract/view.ts" {
  interface Views {
    board: { units: UnitRow[] };
  }
  interface Overview {
    readonly resources: readonly string[];
  }
}

export interface ResourceRow {
  readonly id: string;
  readonly kind: string;
  readonly status: Status;
  /** The number of the incident that it is held for. */
  readonly heldFor: number | undefined;
  readonly place: string | null;
  /** Why it is out of service, or when it will arrive and what else was said. */
  readonly details: string;
  readonly since: Date | null;
  readonly trackedByOfficer: boolean;
  readonly availability: Availability | undefined;
}

export interface UnitRow {
  readonly id: string;
  readonly name: string;
  readonly dutyOfficer: { id: string; name: string; phone: string } | undefined;
  readonly mayStatus: boolean;

  readonly resources: readonly ResourceRow[];
}

export const boardView: View<Views["board"]> = {
  may: anyone,
  async read(op) {
    const units: UnitRow[] = [];
    for (const { unit, dutyOfficer, resources } of (await readBoard(op, visibleUnits(op.actor, op.center))).units) {
      if (!dutyOfficer && resources.length === 0) continue;
      units.push({
        id: unit.id,
        name: unit.name,
        dutyOfficer: dutyOfficer && {
          id: dutyOfficer.id,
          name: dutyOfficer.name,
          phone: phoneOf(op, dutyOfficer.id),
        },

        mayStatus: await actsFor(op, unit.id),
        resources: resources.map(
          ({ id, kind, type, status, place, reason, since, trackedBy, availability, ...more }) => ({
            id,
            status,
            heldFor: more.heldFor?.code ?? undefined,
            place,
            since,
            details: reason ?? describeDetails(op, more).replace(/^[,:] /, ""),
            kind: `${type ? `type ${type} ` : ""}${describeKind(kind)}`,
            trackedByOfficer: trackedBy === "duty-officer",
            availability: unit.cooperator ? availability : undefined,
          }),
        ),
      });
    }
    // On a phone, one's own unit is the one to come without scrolling.
    units.sort((a, b) => Number(b.mayStatus) - Number(a.mayStatus));
    return { units };
  },
};

export async function resourcesOverview({ actor, center }: Operation): Promise<Partial<Overview>> {
  return {
    resources: center.config.resources.filter(({ unit }) => maySee(actor, unit)).map(({ id }) => id),
    otherNames: visibleUnits(actor, center).map(({ id }) => id),
  };
}
