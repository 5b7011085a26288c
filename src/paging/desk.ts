import type { JSONColumnType } from "kysely";
import { DISPATCHERS } from "../center/audience.ts";
import type { Person } from "../center/people.ts";
import { timeOfDay } from "../kernel/clock.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { type Recipient, resolveAudience, toPerson } from "./recipients.ts";

declare module "../kernel/store/tables.ts" {
  interface Tables {
    desk: {
      outSince: Date | null;
      onCallId: string | null;
      shifts: JSONColumnType<readonly Shift[], string | undefined>;
    };
  }
}

/** A dispatcher's hours, every day. The times are HH:MM, and the end may be on the next day. */
export interface Shift {
  readonly personId: string;
  readonly from: string;
  readonly until: string;
}

/** Whether anyone sits at the dispatch desk, and who answers for it when nobody does. */
export interface Desk {
  /** Null while the center is in service. */
  readonly outSince: Date | null;
  readonly onCall: Person | undefined;
  readonly shifts: readonly Shift[];
}

export async function readDesk(op: Operation): Promise<Desk> {
  const { outSince, onCallId, shifts } = await op.db.selectFrom("desk").selectAll().executeTakeFirstOrThrow();
  const dispatcher = (id: string | null): Person | undefined =>
    op.center.peopleIn("role", "dispatcher").find((one) => one.id === id);
  return { outSince, onCall: dispatcher(onCallId), shifts: shifts.filter(({ personId }) => dispatcher(personId)) };
}

export function covers({ from, until }: Shift, time: string): boolean {
  return from < until ? from <= time && time < until : from <= time || time < until;
}

/** The on-call dispatcher while the center is out of service; or else those on shift; or, with none, every one. */
export async function dispatchersOnDuty(op: Operation): Promise<Recipient[]> {
  const { outSince, onCall, shifts } = await readDesk(op);
  if (outSince && onCall) return [toPerson(onCall)];
  const everyone = await resolveAudience(op, [DISPATCHERS]);
  const now = shifts.filter((shift) => covers(shift, timeOfDay(op.now, op.center.timeZone)));
  return now.length > 0 ? everyone.filter(({ id }) => now.some(({ personId }) => personId === id)) : everyone;
}
