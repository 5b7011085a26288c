import type { Center } from "../../center/center.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { hasWords, listed } from "../../kernel/wording/plain.ts";
import { pageCorrected } from "../../paging/events.ts";
import { extendPage, notYetPaged, pageById, retitlePage } from "../../paging/pages.ts";
import { readdress } from "../../paging/questions/handing-over.ts";
import { isDutyOfficer } from "../../paging/questions/rule.ts";
import { dutyOfficersAmong, isPerson, resolveAudience } from "../../paging/recipients.ts";
import { describeLegal } from "../../places/legal.ts";
import { moveNightTo } from "../duty/night/following.ts";
import { listingCalls } from "../resources/calls.ts";
import { referTo } from "../resources/reports.ts";
import { moveToReport } from "../resources/state.ts";
import type { Draft } from "../smoke/draft.ts";
import { draftReport } from "../smoke/draft.ts";
import type { SmokeReport } from "../smoke/report.ts";
import { SMOKE_REPORT } from "../smoke/report.ts";
import { titleOf } from "../smoke/wording.ts";
import { findZone, jurisdictionOf, zonesIn } from "../smoke/zones.ts";
import { MOST_SEARCHED } from "./choosing.ts";
import { everyoneOn, pagesOf } from "./everyone.ts";
import { countyOf } from "./paging.ts";
import { followPosition } from "./position.ts";
import { decide, incidentOfReport, openIncidents, reportIdsOf } from "./store.ts";
import type { Incident } from "./tables.ts";
import { nameOf } from "./wording.ts";

/** Its smoke report, worked out again with some changes. */
export async function redraft(op: Operation, incident: Incident, changes: Partial<SmokeReport>): Promise<Draft> {
  return draftReport(op, { ...reportOf(incident), ...changes }, await reportIdsOf(op, incident));
}

export function reportOf({ facts, place, legal }: Incident): SmokeReport {
  const [responseZone = "", ...location] = place.split(", ");
  return (
    facts.report ?? {
      responseZone,
      location: location.join(", "),
      legal: describeLegal(legal),
      resources: [],
      remarks: "",
    }
  );
}

/** Gives an incident's present name to its pages, its resources and its night. `before` is what it went by. */
export async function spreadName(op: Operation, incident: Incident, before: Incident): Promise<void> {
  const report = referTo(
    await retitlePage(op, await pageById(op, incident.id), titleOf(incident.facts.name ?? incident.place)),
  );
  const reportIds = await reportIdsOf(op, incident);
  await moveToReport(op, reportIds, report);
  await moveNightTo(op, reportIds, report);
  for (const page of await pagesOf(op, incident)) {
    const old = [before.facts.name, before.place, nameOf(before)].find((name) => name && page.title.endsWith(name));
    if (old && page.code && page.about && !page.closedAt)
      await retitlePage(op, page, page.title.slice(0, -old.length) + nameOf(incident));
  }
}

/** A correction goes to all who have been sent since, and to the duty officer of any other zone that it names. */
export const followCorrection = pageCorrected.on(async (op, { page, correction, text, notes }) => {
  const incident = page.kind === SMOKE_REPORT ? await incidentOfReport(op, page.id) : undefined;
  if (!incident) return;
  const corrected = await decide(op, incident, {
    event: "corrected",
    text: `Corrected: ${text}`,
    facts: { corrections: [...(incident.facts.corrections ?? []), text] },
  });
  notes.push(...(await followPosition(op, corrected, text)));
  const joined = (await everyoneOn(op, incident)).filter((one) => !isPerson(one, op.actor.id));
  await extendPage(op, correction, await notYetPaged(op, correction, joined), "every");

  const zones = zonesIn(op.center, text).filter(({ name }) => !incident.place.startsWith(name));
  const audience = await resolveAudience(
    op,
    zones.flatMap((zone) => jurisdictionOf(op.center, zone)?.notify ?? []),
  );
  const officers = audience.filter(
    ({ id, dutyOfficerOf }) => dutyOfficerOf && id !== op.actor.id && !isDutyOfficer(correction, id),
  );
  if (officers.length > 0) {
    const { dutyOfficers } = correction;
    await readdress(
      op,
      correction,
      [...dutyOfficers, ...dutyOfficersAmong(officers)],
      await notYetPaged(op, correction, officers),
    );
    notes.push(`It names another unit's zone, so it also goes to ${listed(officers.map(({ name }) => name))}.`);
  }
  if (zones[0]) notes.push(`To move the incident: ZONE ${incident.code} ${zones[0].name}`);
});

export const listIncidentsAsCalls = listingCalls.on(async (op, calls) => {
  for (const incident of await openIncidents(op, MOST_SEARCHED)) {
    const { id: reportId, code, place, facts, openedAt, commanderId } = incident;
    const units = (countyOf(op.center, incident)?.notify ?? []).flatMap(({ kind, id }) =>
      kind === "duty-officer" ? id : kind === "person" ? (op.center.person(id)?.unit ?? []) : [],
    );
    calls.push({
      reportId,
      code,
      place: facts.name ?? place,
      names: namesOf(op.center, incident),
      units,
      openedAt,
      commanderId,
    });
  }
});

/** Its name, its place, and each part of that. */
export function namesOf(center: Center, { place, facts }: Incident): string[] {
  const parts = place.split(", ");
  return [facts.name ?? "", place, ...parts, ...(findZone(center, parts[0] ?? "")?.aliases ?? [])].filter(hasWords);
}
