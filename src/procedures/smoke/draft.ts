import { cameLate, delayOf } from "../../conversation/late.ts";
import { describeDuration, timeOfDay } from "../../kernel/clock.ts";
import { Hook } from "../../kernel/operations/hooks.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { oneLine } from "../../kernel/wording/plain.ts";
import { renderText } from "../../paging/media.ts";
import { distinct, isPerson, present, type Recipient } from "../../paging/recipients.ts";
import type { Legal } from "../../places/types.ts";
import type { Frequencies, Jurisdiction, ResponseZone } from "./config.ts";
import { locate } from "./locating.ts";
import type { Position } from "./position.ts";
import type { SmokeReport } from "./report.ts";
import { withRemarksApart } from "./report.ts";
import { routeReport } from "./routing.ts";
import { isCountyReporter } from "./zones.ts";
import { zoneReport } from "./zoning.ts";

/** A report, worked out and ready to page. */
export interface Draft {
  readonly report: SmokeReport;
  readonly zone: ResponseZone | undefined;
  /** The zone, as the page gives it. */
  readonly zoneName: string;
  readonly jurisdiction: Jurisdiction | undefined;
  readonly legal: Legal;
  readonly position: Position | undefined;
  /** The location, as the page gives it. */
  readonly location: string;
  readonly frequencies: Frequencies;
  /** East of its county's line: the center is informed, and nobody is sent. */
  readonly dispatchersOnly: boolean;
  /** Nobody named the resources: they are a recommendation, and a person decides who goes. */
  readonly fromPlan: boolean;
  resources: string[];
  /** Why one of them cannot go, by its name in the report. It is said wherever that one is named. */
  readonly unavailable: Map<string, string>;
  /** For a report that has been paged before: its pages' ids, since what is on those is not busy elsewhere. */
  readonly earlierIds: readonly string[];
  readonly recipients: Recipient[];
  /** For whoever files the report. */
  readonly warnings: string[];
  /** What the procedure has them decide next. */
  next?: string;
  /** Lines added to the page in every medium, below the script. */
  readonly notes: string[];
}

/** Lets other procedures add to a draft. A preview runs this too, so listeners must write nothing. */
export const reportDrafted = new Hook<Draft>();

/** Nothing in a report blocks it, unless it holds nothing at all to find the fire by. */
export async function draftReport(
  op: Operation,
  given: SmokeReport,
  earlierIds: readonly string[] = [],
): Promise<Draft> {
  const fromCounty = earlierIds.length === 0 && (given.fromCounty || isCountyReporter(op.actor, op.center));
  const report = tidy(withRemarksApart(op.center, { ...given, fromCounty }));
  if (!/[\p{L}\p{N}]/u.test(report.responseZone + report.location + report.legal)) {
    throw new Refusal("invalid", "NOT SENT: give a zone, a location or a legal, so that the fire can be found.");
  }
  const zoning = zoneReport(op, report);
  const { zone, jurisdictions } = zoning;
  const jurisdiction = zone || jurisdictions.length === 1 ? jurisdictions[0] : undefined;
  const { legal, position, location, warnings: doubts } = locate(op, report);
  const { recipients, warnings, dispatchersOnly = false } = await routeReport(op, report, zoning, legal);
  const fromPlan = report.resources.length === 0;

  const draft: Draft = {
    report,
    zone,
    zoneName: zoning.name,
    jurisdiction,
    legal,
    position,
    location,
    unavailable: new Map(),
    earlierIds,
    frequencies: assigned(jurisdiction?.frequencies, zone?.frequencies, report.frequencies),
    dispatchersOnly,
    fromPlan,
    resources: [...(fromPlan && !dispatchersOnly ? (zone?.initialResponse ?? []) : report.resources)],
    recipients,
    warnings: [...warnings, ...doubts],
    notes: lateness(op),
  };
  await reportDrafted.run(op, draft);
  if (fromPlan && draft.resources.length > 0) {
    draft.warnings.push(
      `${draft.resources.join(" ")}: recommended by the initial response plan. A person decides who goes.`,
    );
  }
  return draft;
}

/** Whoever files a report is not paged with it, unless there is nobody else. */
export function pagedFor(op: Operation, { recipients }: Draft): Recipient[] {
  const others = recipients.filter((recipient) => !isPerson(recipient, op.actor.id));
  return present(distinct(others.length > 0 ? others : recipients));
}

/** The page bears the time at which it is sent, which is not when a text that was held up saw the smoke. */
export function lateness(op: Operation): string[] {
  const { writtenAt } = op.actor;
  if (!writtenAt || !cameLate(op)) return [];
  const variables = { reportedAt: timeOfDay(writtenAt, op.center.timeZone), delay: describeDuration(delayOf(op)) };
  return [renderText(op, { template: "report-late", variables }, "sms")];
}

/** A line break inside a field would pass for another line of the script. */
function tidy(report: SmokeReport): SmokeReport {
  const [responseZone, location, legal] = [
    oneLine(report.responseZone),
    oneLine(report.location),
    oneLine(report.legal),
  ];
  const resources = report.resources.map(oneLine).filter(Boolean);
  // Remarks that are all there is to go on stand as the location.
  return location || legal
    ? { ...report, responseZone, location, legal, resources }
    : { ...report, responseZone, location: oneLine(report.remarks), legal, resources, remarks: "" };
}

function assigned(...layers: (Frequencies | undefined)[]): Frequencies {
  return Object.fromEntries(layers.flatMap((layer) => Object.entries(layer ?? {}).filter(([, value]) => value)));
}
