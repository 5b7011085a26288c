import type { JSONColumnType } from "kysely";
import type { Person } from "../center/people.ts";
import { DISPATCH, ON_CALL } from "../center/rota/duties.ts";
import type { Hours } from "../kernel/clock.ts";
import { after, covers, DAY, includes, overlaps, timeOfDay } from "../kernel/clock.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { prepare } from "../kernel/store/statement.ts";

declare module "../kernel/store/tables.ts" {
  interface Tables {
    desk: {
      outSince: Date | null;
      onCallId: string | null;
      onCallSince: Date | null;
      shifts: JSONColumnType<readonly DailyShift[], string | undefined>;
    };
  }
}

/** A dispatcher's hours on any day for which the rota names no dispatcher. */
export interface DailyShift extends Hours {
  readonly personId: string;
}

/** Whether anyone sits at the dispatch desk, and who answers for it when nobody does. */
export interface Desk {
  /** Null while the center is in service. */
  readonly outSince: Date | null;
  readonly onCall: Person | undefined;
  readonly shifts: readonly DailyShift[];
}

export const selectDesk = prepare((db) =>
  db.selectFrom("desk").select(["outSince", "onCallId", "onCallSince", "shifts"]),
);

export async function readDesk(op: Operation): Promise<Desk> {
  const [desk] = await op.transaction.read(selectDesk({}));
  if (!desk) throw new Error("The desk has no row");
  const { outSince, onCallId, onCallSince, shifts } = desk;
  const dispatcher = (id: string | null): Person | undefined =>
    op.center.peopleIn("role", "dispatcher").find((one) => one.id === id);
  const isStillNamed =
    onCallId &&
    onCallSince &&
    !op.rota.hasHandedOver(ON_CALL, { from: onCallSince, until: op.now }) &&
    (op.rota.isOnLeave(onCallId, onCallSince) || !op.rota.isOnLeave(onCallId, op.now));
  const onCall = (isStillNamed ? dispatcher(onCallId) : undefined) ?? op.rota.holdersOf(ON_CALL, op.now)[0];
  return { outSince, onCall, shifts: shifts.filter(({ personId }) => dispatcher(personId)) };
}

/** By the rota, or else by the daily hours. Between the rota's shifts, it is whoever is on call. */
export function whoIsOnShift({ center, rota, now }: Operation, { shifts, onCall }: Desk): Person[] {
  const rostered = rota.holdersOf(DISPATCH, now);
  if (rostered.length > 0) return rostered;
  const time = timeOfDay(now, center.timeZone);
  const usual = center
    .peopleIn("role", "dispatcher")
    .filter(
      ({ id }) => !rota.isOnLeave(id, now) && shifts.some((shift) => shift.personId === id && covers(shift, time)),
    );
  if (usual.length > 0 || !onCall) return usual;
  // A shift whose dispatcher is away is no closed desk: whoever has stepped in must be paged.
  const near = rota
    .shiftsOf(DISPATCH)
    .filter((shift) => overlaps(shift, { from: after(now, -DAY), until: after(now, DAY) }));
  return near.length > 0 && !near.some((shift) => includes(shift, now)) ? [onCall] : [];
}
