import { sql } from "kysely";
import type { Database } from "../../kernel/store/database.ts";
import type { Slots } from "../../kernel/store/statement.ts";
import { prepare } from "../../kernel/store/statement.ts";

const release = prepare(
  (_db, $: Slots<{ now: Date }>) => sql`
    update deliveries set due_at = ${$.now} where id in (
      select id from deliveries as sequel
      where follows is not null and state = 'queued' and attempts = 0 and due_at > ${$.now}
        and not exists (
          select from deliveries where page_id = sequel.follows and channel = 'sms'
            and (state = 'queued' and attempts = 0 or state = 'sending' and attempts = 1)
        )
      for update skip locked
    )`,
);

/** Makes second texts due once each of their pages' first texts has been tried. Says whether there were any. */
export async function releaseSequels(db: Database, now: Date): Promise<boolean> {
  const { numAffectedRows } = await db.executeQuery(release({ now }));
  return Number(numAffectedRows) > 0;
}
