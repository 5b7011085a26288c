import { anyone, isOfficer } from "../../center/actors.ts";
import { phoneOf } from "../../center/phones.ts";
import { grouped } from "../../kernel/grouping.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Need, Overview, View, Views } from "../contract/view.ts";
import { actsFor, maySee, visibleUnits } from "./access.ts";
import { readBoard } from "./board.ts";
import type { ResourceRow } from "./console-row.ts";
import { resourceRowOf } from "./console-row.ts";
import type { ResourceState } from "./state.ts";
import { readResources } from "./state.ts";
import { unexcused } from "./status-checks.ts";
import { describeStatus, isCommitted } from "./statuses.ts";
import { describeWhereabouts } from "./wording.ts";

declare module "../contract/view.ts" {
  interface Views {
    board: { units: UnitRow[] };
  }
  interface Overview {
    readonly resources: readonly string[];
  }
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
  isShared: true,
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
        resources: resources.map((resource) => resourceRowOf(op, resource)),
      });
    }
    // On a phone, one's own unit is the one to come without scrolling.
    units.sort((a, b) => Number(b.mayStatus) - Number(a.mayStatus));
    return { units };
  },
};

export async function resourcesOverview(op: Operation): Promise<Partial<Overview>> {
  const { actor, center } = op;
  return {
    resources: center.config.resources.filter(({ unit }) => maySee(actor, unit)).map(({ id }) => id),
    otherNames: visibleUnits(actor, center).map(({ id }) => id),
    needs: isOfficer(actor) ? await statusChecks(op) : [],
  };
}

/** Resources that have been silent alike, on one fire, are asked about together. */
async function statusChecks(op: Operation): Promise<Need[]> {
  const silent = await unexcused(
    op,
    (await readResources(op)).filter((one) => one.isChecked && (one.heldFor || isCommitted(one))),
  );
  return [...grouped(silent, describeWhereabouts)].map(([whereabouts, alike]) => {
    const [{ heldFor, status, heardAt }] = alike as [ResourceState];
    const ids = alike.map(({ id }) => id);
    const values = { resources: ids.join(", ") };
    return {
      key: `silent ${whereabouts}`,
      isUrgent: !heldFor,
      label: "Status check",
      title: `No word from ${ids.join(" ")}`,
      detail: whereabouts,
      since: heardAt ?? undefined,
      view: "board",
      controls: [
        heldFor
          ? { label: "Release", command: `release ${ids.join(" ")}` }
          : { label: "No change", command: `status ${ids.join(" ")} ${describeStatus(status)}` },
        { label: "Status", form: "status", values },
      ],
    };
  });
}
