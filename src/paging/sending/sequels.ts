import { sql } from "kysely";
import { prepared } from "../../kernel/store/connection.ts";
import type { Database } from "../../kernel/store/database.ts";

/** Makes second texts due once each of their pages' first texts has been tried. Says whether there were any. */
export async function releaseSequels(db: Database, now: Date): Promise<boolean> {
  const update = sql`
    update deliveries set due_at = ${now} where id in (
      select id from deliveries as sequel
      where follows is not null and state = 'queued' and attempts = 0 and due_at > ${now}
        and not exists (
          select from deliveries where page_id = sequel.follows and channel = 'sms'
            and (state = 'queued' and attempts = 0 or state = 'sending' and attempts = 1)
        )
      for update skip locked
    )`;
  const { numAffectedRows } = await db.executeQuery(prepared(update.compile(db)));
  return Number(numAffectedRows) > 0;
}
