import { DISPATCHERS } from "../center/audience.ts";
import type { Person } from "../center/people.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { type Recipient, resolveAudience, toPerson } from "./recipients.ts";

declare module "../kernel/store/tables.ts" {
  interface Tables {
    desk: { outSince: Date | null; onCallId: string | null };
  }
}

/** Whether anyone sits at the dispatch desk, and who answers for it when nobody does. */
export interface Desk {
  /** Null while the center is in service. */
  readonly outSince: Date | null;
  readonly onCall: Person | undefined;
}

export async function readDesk(op: Operation): Promise<Desk> {
  const { outSince, onCallId } = await op.db.selectFrom("desk").selectAll().executeTakeFirstOrThrow();
  const named = op.center.person(onCallId);
  return { outSince, onCall: named?.roles.includes("dispatcher") ? named : undefined };
}

/** Every dispatcher; or, while the center is out of service and has named one, the on-call dispatcher alone. */
export async function dispatchersOnDuty(op: Operation): Promise<Recipient[]> {
  const { outSince, onCall } = await readDesk(op);
  return outSince && onCall ? [toPerson(onCall)] : resolveAudience(op, [DISPATCHERS]);
}
