import { findResource } from "../../center/call-signs.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { renderText } from "../../paging/media.ts";
import { dispatchers } from "../../paging/notices.ts";
import { notYetPaged, recipientsOf, sendPage } from "../../paging/pages.ts";
import type { Page } from "../../paging/tables.ts";
import { readLegal } from "../../places/legal.ts";
import { crewsOf } from "../resources/crews.ts";
import { lateness } from "../smoke/draft.ts";
import type { SmokeReport } from "../smoke/report.ts";
import { routeReport } from "../smoke/routing.ts";
import { zoneReport } from "../smoke/zoning.ts";
import { GAP } from "./parts.ts";

/** A line for each fact that is new. One that is only cut short, in a page with a part missing, is not. */
export function changesBetween(before: SmokeReport, now: SmokeReport): string[] {
  const known = factsOf(before);
  const isKnown = (name: string, value: string): boolean =>
    now.isIncomplete ? (known[name] ?? "").startsWith(value.replace(GAP, "").trim()) : known[name] === value;
  return Object.entries(factsOf(now))
    .filter(([name, value]) => value && !isKnown(name, value))
    .map((change) => change.join(": "));
}

function factsOf(report: SmokeReport): Record<string, string> {
  return {
    "Response Zone": report.responseZone,
    Location: report.location,
    Legal: report.legal,
    Resources: report.resources.join(" "),
    Tactical: report.frequencies?.tactical ?? "",
    Remarks: report.remarks,
  };
}

/** The fire has moved west of the line, or into another zone: a duty officer must hear of it who has not. */
export async function needsAnotherOfficer(op: Operation, page: Page, report: SmokeReport): Promise<boolean> {
  const { recipients } = await routeReport(op, report, zoneReport(op, report), readLegal(report.legal));
  return (await notYetPaged(op, page, recipients)).some(({ dutyOfficerOf }) => dutyOfficerOf);
}

/** Tells those who were paged, and the crews of units that were added. Of a closed page, it tells only dispatchers. */
export async function sendUpdate(
  op: Operation,
  page: Page,
  { before, now, changes }: { before: SmokeReport; now: SmokeReport; changes: readonly string[] },
): Promise<void> {
  const added = now.resources
    .filter((name) => !before.resources.includes(name))
    .flatMap((name) => findResource(op.center, name) ?? []);
  await sendPage(op, {
    kind: "cad-update",
    title: `Update to ${page.code}: ${page.title}`,
    priority: "announcement",
    to: page.closedAt ? await dispatchers(op) : [...(await recipientsOf(op, page)), ...(await crewsOf(op, added))],
    reach: "one",
    about: page.id,
    wording: {
      template: "cad-update",
      variables: {
        originalCode: page.code,
        source: op.actor.name,
        closed: page.closedAt ? page.title : "",
        changes: [...changes, ...cautionsOf(op, now)].join("\n"),
      },
    },
  });
}

export function incompleteness(op: Operation, report: SmokeReport | undefined): string[] {
  return report?.isIncomplete ? [renderText(op, { template: "cad-incomplete", variables: {} }, "sms")] : [];
}

/** What its reader must know of how a page came. */
export function cautionsOf(op: Operation, report: SmokeReport | undefined): string[] {
  return [...lateness(op), ...incompleteness(op, report)];
}
