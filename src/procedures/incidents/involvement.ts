import { sql } from "kysely";
import { weighingWriter } from "../../conversation/handling.ts";
import { isPerson, resolveAudience } from "../../paging/recipients.ts";
import { CALL_OUT } from "../call-outs/tables.ts";
import { isFor, readResources } from "../resources/state.ts";
import { answeringFor } from "./everyone.ts";

/** Whoever `everyoneOn` would name for any open incident is in the field. One query serves however many are open. */
export const knowWhoIsOnAFire = weighingWriter.on(async (op, involvement) => {
  const { id } = involvement.person;
  const { rows } = await sql<{ id: string; jurisdictionId: string | null; isOn: boolean }>`
    select report.id, whole.jurisdiction_id, whole.commander_id = ${id} or whole.facts -> 'formerCommanders' ? ${id} or exists (
      select from pages where (pages.id = report.id or about = report.id) and pages.code is not null and (
        sender_id = ${id}
        or exists (select from answers where page_id = pages.id and person_id = ${id} and verdict = 'ack')
        or kind <> ${CALL_OUT}
          and exists (select from deliveries where page_id = pages.id and recipient_id = ${id})
      )
    ) as is_on
    from incidents as whole join incidents as report on report.id = whole.id or report.merged_into = whole.id
    where whole.closed_at is null`.execute(op.db);
  const committed = (await readResources(op)).filter((resource) =>
    isFor(
      resource,
      rows.map((row) => row.id),
    ),
  );
  const crews = await answeringFor(op, committed);
  const counties = op.center.config.jurisdictions.filter(({ id }) => rows.some((row) => row.jurisdictionId === id));
  crews.push(
    ...(await resolveAudience(
      op,
      counties.flatMap(({ notify }) => notify).filter(({ kind }) => kind === "duty-officer"),
    )),
  );
  involvement.isInTheField ||= rows.some(({ isOn }) => isOn) || crews.some((crew) => isPerson(crew, id));
});
