import { describeKind } from "../../center/resource-kinds.ts";
import { anyone, isOfficer } from "../../kernel/operations/actor.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { phoneOf } from "../../paging/failures/misses.ts";
import { describeTally } from "../call-outs/tally.ts";
import type { View } from "../contract/view.ts";
import { type Coverage, readCoverage } from "../coverage/picture.ts";
import { readUnitsToday } from "../duty/staffing/reports.ts";
import { actsFor, maySee, visibleUnits } from "./access.ts";
import { readBoard } from "./board.ts";
import type { Availability, Status } from "./statuses.ts";

export interface ResourceRow {
  readonly id: string;
  readonly kind: string;
  readonly status: Status;
  readonly place: string | null;
  readonly since: Date | null;
  readonly trackedByOfficer: boolean;
  readonly availability: Availability | undefined;
}

export interface UnitRow {
  readonly id: string;
  readonly name: string;
  readonly dutyOfficer: { id: string; name: string; phone: string } | undefined;
  /** Undefined for a unit that makes no daily report. */
  readonly reported: boolean | undefined;
  readonly mayStatus: boolean;
  /** Who could be named its duty officer, if the viewer may report for it. */
  readonly candidates: readonly { id: string; name: string }[] | undefined;
  readonly resources: readonly ResourceRow[];
}

export interface StationCoverage extends Pick<Coverage, "available" | "stations"> {
  readonly advice: readonly string[];
  readonly callOuts: readonly string[];
}

export const boardView: View<{ units: UnitRow[]; coverage: StationCoverage | undefined }> = {
  may: anyone,
  async read(op) {
    const { config } = op.center;
    const reports = config.dutyDay ? await readUnitsToday(op) : [];
    const units: UnitRow[] = [];
    for (const { unit, dutyOfficer, resources } of (await readBoard(op, visibleUnits(op.actor, op.center))).units) {
      if (!dutyOfficer && resources.length === 0) continue;
      const today = reports.find((report) => report.unit.id === unit.id);
      const mayStatus = await actsFor(op, unit.id);
      const candidates = config.people.filter((person) => person.unit === unit.id || person === dutyOfficer);
      units.push({
        id: unit.id,
        name: unit.name,
        dutyOfficer: dutyOfficer && {
          id: dutyOfficer.id,
          name: dutyOfficer.name,
          phone: phoneOf(op, dutyOfficer.id),
        },
        reported: today && today.report !== undefined,
        mayStatus,
        candidates:
          today && mayStatus && isOfficer(op.actor) ? candidates.map(({ id, name }) => ({ id, name })) : undefined,
        resources: resources.map(({ id, kind, type, status, place, since, trackedBy, availability }) => ({
          id,
          status,
          place,
          since,
          kind: `${type ? `type ${type} ` : ""}${describeKind(kind)}`,
          trackedByOfficer: trackedBy === "duty-officer",
          availability: unit.cooperator ? availability : undefined,
        })),
      });
    }
    // On a phone, one's own unit is the one to come without scrolling.
    units.sort((a, b) => Number(b.mayStatus) - Number(a.mayStatus));
    const seesStations = config.coverage && config.units.every(({ id }) => maySee(op.actor, id));
    return { units, coverage: seesStations ? await stationCoverage(op) : undefined };
  },
};

async function stationCoverage(op: Operation): Promise<StationCoverage> {
  const { available, stations, advice, callOuts } = await readCoverage(op);
  return {
    available,
    stations,
    advice: advice.map(({ text }) => text),
    callOuts: isOfficer(op.actor) ? callOuts.map((tally) => describeTally(tally, op.center.timeZone)) : [],
  };
}
