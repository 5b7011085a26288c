import { sql } from "kysely";
import { clockSetBack, earlierBy } from "../../kernel/operations/clock-watch.ts";
import { LEASE } from "./claim.ts";

/** What waits for its turn, for a retry or for a receipt waits no longer for the clock's having been set back. */
export const moveDeliveriesBack = clockSetBack.on(async (op, { ms }) => {
  await op.db
    .updateTable("lanes")
    .set({ clearAt: earlierBy(ms, "clearAt") })
    .execute();
  await op.db
    .updateTable("outages")
    .set({ restsUntil: earlierBy(ms, "restsUntil") })
    .execute();
  await op.db
    .updateTable("deliveries")
    .set({
      createdAt: earlierBy(ms, "createdAt"),
      dueAt: earlierBy(ms, "dueAt"),
      expiresAt: earlierBy(ms, "expiresAt"),
      checkAt: earlierBy(ms, "checkAt"),
      // The database's clock, which leases are on, has often gone back too.
      leaseUntil: sql`least(lease_until, ${LEASE})`,
    })
    .where(sql<boolean>`state = 'queued' or state = 'sending' or (state = 'sent' and check_at is not null)`)
    .execute();
});
