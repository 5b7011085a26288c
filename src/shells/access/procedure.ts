import { sql } from "kysely";
import { centerRevised } from "../../center/directory/changes.ts";
import type { Procedure } from "../../procedures/contract/procedure.ts";

/** So that access does not come back with someone who is reactivated, and no link waits on a phone that is no longer theirs. */
const revokeOnChange = centerRevised.on(async ({ db, center }, { changes }) => {
  const renumbered = changes.flatMap(({ before, after }) =>
    before?.listing.sms === after.listing.sms ? [] : [after.id],
  );
  const listed = center.config.people.map(({ id }) => id);
  await db
    .deleteFrom("credentials")
    .where("personId", "is not", null)
    .where(
      sql<boolean>`(person_id <> all(${listed}::text[]) or (kind = 'link' and person_id = any(${renumbered}::text[])))`,
    )
    .execute();
});

export const accessProcedure: Procedure = { listeners: [revokeOnChange] };
