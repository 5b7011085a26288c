import type { Insertable } from "kysely";
import { isOfficer } from "../../center/actors.ts";
import { after, timeOfDay } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Slots } from "../../kernel/store/statement.ts";
import { prepare } from "../../kernel/store/statement.ts";
import type { Tables } from "../../kernel/store/tables.ts";
import { resolveAudience } from "../../paging/recipients.ts";
import { referTo } from "../resources/reports.ts";
import { type Draft, reportDrafted } from "../smoke/draft.ts";
import { reportFiled } from "../smoke/filing.ts";
import { reportPreviewed } from "../smoke/routes.ts";
import { placeOf } from "../smoke/wording.ts";
import { incidentSettingsOf } from "./config.ts";
import { areClose } from "./duplicates.ts";
import { positionOf } from "./position.ts";
import { nextStepOf } from "./state.ts";
import { incidentChanged, openIncidents } from "./store.ts";
import type { Incident } from "./tables.ts";
import { describeIncident } from "./wording.ts";

/** A page waits for this comparison, so it must not grow with the number of open incidents. */
const MOST_COMPARED = 50;
/** A limit alone does not bound the search until PostgreSQL has statistics for the table. */
const CODES_BACK = 500;

export const addCountyGroups = reportDrafted.on(async (op, { jurisdiction, dispatchersOnly, recipients }) => {
  if (jurisdiction && !dispatchersOnly) recipients.push(...(await resolveAudience(op, jurisdiction.alsoNotify)));
});

const insertIncident = prepare((db, $: Slots<Insertable<Tables["incidents"]>>) =>
  db.insertInto("incidents").values($),
);

/** It sends nothing, and costs a page one small query. */
export const openIncident = reportFiled.on(async (op, { draft, page }) => {
  const { id, code, place } = referTo(page);
  if (code === null) return;
  const { legal, position, jurisdiction } = draft;
  const earlier = await possibleOriginal(op, { code, place, legal, position });
  const incident: Incident = {
    id,
    code,
    place,
    legal,
    jurisdictionId: jurisdiction?.id ?? null,
    facts: { mayDuplicate: earlier?.code, position, report: { ...draft.report, responseZone: draft.zoneName } },
    openedAt: op.now,
    closedAt: null,
    outcome: null,
    commanderId: null,
    mergedInto: null,
  };
  op.transaction.write(
    insertIncident({ ...incident, legal: JSON.stringify(legal), facts: JSON.stringify(incident.facts) }),
  );
  await incidentChanged.run(op, { incident, change: "opened", text: page.title });
  if (!earlier) return;
  draft.warnings.push(`${describeOriginal(op, earlier)} If so: MERGE ${code} ${earlier.code}`);
});

export const warnOfDuplicate = reportPreviewed.on(async (op, preview) => {
  const { draft, code } = preview;
  const earlier = await possibleOriginal(op, { ...draft, code, place: placeOf(draft) });
  if (earlier) preview.duplicate = { code: earlier.code, warning: describeOriginal(op, earlier) };
});

function describeOriginal({ center }: Operation, earlier: Incident): string {
  return `Possible duplicate of ${describeIncident(earlier)}, reported ${timeOfDay(earlier.openedAt, center.timeZone)}.`;
}

/** Only those who may decide are asked to. */
export const nameFirstDecision = reportFiled.on(async (op, { draft, page: { code } }) => {
  const next = code !== null && isOfficer(op.actor) && nextStepOf(op.center, { code, facts: {}, closedAt: null });
  if (next) draft.next = next;
});

async function possibleOriginal(
  op: Operation,
  report: Pick<Incident, "code" | "place" | "legal"> & Pick<Draft, "position">,
): Promise<Incident | undefined> {
  const { within, miles } = incidentSettingsOf(op.center.config).duplicates;
  return (await openIncidents(op, MOST_COMPARED, report.code - CODES_BACK)).findLast(
    (other) =>
      other.openedAt >= after(op.now, -within) &&
      areClose(report, { ...other, position: positionOf(op, other) }, miles),
  );
}
