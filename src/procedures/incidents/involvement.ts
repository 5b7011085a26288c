import { sql } from "kysely";
import { weighingWriter } from "../../conversation/handling.ts";
import { isPerson } from "../../paging/recipients.ts";
import { CALL_OUT } from "../call-outs/tables.ts";
import { readResources } from "../resources/state.ts";
import { answeringFor, ECHO } from "./everyone.ts";

/** Whoever `everyoneOn` would name for any open incident is in the field. One query serves however many are open. */
export const knowWhoIsOnAFire = weighingWriter.on(async (op, involvement) => {
  const { id } = involvement.person;
  const { rows } = await sql<{ id: string; isOn: boolean }>`
    select report.id, whole.commander_id = ${id} or whole.facts -> 'formerCommanders' ? ${id} or exists (
      select from pages where (pages.id = report.id or about = report.id) and (
        sender_id = ${id}
        or exists (select from answers where page_id = pages.id and person_id = ${id} and verdict = 'ack')
        or kind not in (${CALL_OUT}, ${ECHO})
          and exists (select from deliveries where page_id = pages.id and recipient_id = ${id})
      )
    ) as is_on
    from incidents as whole join incidents as report on report.id = whole.id or report.merged_into = whole.id
    where whole.closed_at is null`.execute(op.db);
  const committed = (await readResources(op)).filter(({ reportId }) => rows.some((row) => row.id === reportId));
  const crews = await answeringFor(op, committed);
  involvement.isInTheField ||= rows.some(({ isOn }) => isOn) || crews.some((crew) => isPerson(crew, id));
});
