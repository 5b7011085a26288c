import type { Center } from "../../center/center.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { suggestion, takeName } from "../../kernel/wording/names.ts";
import { dispatchersOnDuty } from "../../paging/desk.ts";
import { asAnyone, defaultRecipients, distinct, type Recipient, resolveAudience } from "../../paging/recipients.ts";
import { isEastOf, milesBetween } from "../../places/geometry.ts";
import type { Legal, Point } from "../../places/types.ts";
import type { Jurisdiction } from "./config.ts";
import type { SmokeReport } from "./report.ts";
import { findZone, jurisdictionOf, zoneNames } from "./zones.ts";

export interface Routing {
  readonly recipients: Recipient[];
  readonly warnings: string[];
  /** East of its county's line, where the center is informed and does not respond. */
  readonly dispatchersOnly?: boolean;
}

/** Who a report goes to. It always comes to somebody, and says why when that is not the zone's own audience. */
export async function routeReport(
  op: Operation,
  report: SmokeReport,
  jurisdiction: Jurisdiction | undefined,
  legal: Legal,
): Promise<Routing> {
  const dispatchers = await dispatchersOnDuty(op);
  const byDefault = async (why: string, also: readonly Recipient[] = []): Promise<Routing> => ({
    recipients: distinct([...(await defaultRecipients(op)), ...also, ...dispatchers]),
    warnings: [why],
  });

  if (!jurisdiction) {
    const { responseZone: typed } = report;
    const opening = typed ? undefined : takeName(report.location, (name) => findZone(op.center, name))?.found;
    if (opening) {
      const audience = await resolveAudience(op, jurisdictionOf(op.center, opening)?.notify ?? []);

      return byDefault(
        `No response zone was read, so the page goes to the default audience and to ${opening.name}'s.`,
        audience.map(asAnyone),
      );
    }
    const what = typed ? `"${typed}" is not a known response zone` : "No response zone was read";
    return byDefault(
      `${what}, so the page goes to the default audience.${typed && suggestion(typed, zoneNames(op.center))}`,
    );
  }

  const { westOf } = jurisdiction;
  // Coordinates far from the area are more likely mistyped than east, so they narrow nothing.
  const placed = legal.kind === "coordinates" && milesOutside(op.center, legal) === undefined;
  if (westOf && report.fromCounty && placed && isEastOf(legal, westOf.line) && dispatchers.length > 0) {
    const line = `${westOf.name}${westOf.approximate ? " (the line is approximate)" : ""}`;
    return {
      recipients: dispatchers,
      warnings: [`East of ${line}, so only dispatchers get the page.`],
      dispatchersOnly: true,
    };
  }

  const audience = await resolveAudience(op, jurisdiction.notify);
  const name = jurisdiction.name ?? jurisdiction.id;
  if (audience.length === 0)
    return byDefault(`The audience of ${name} comes to nobody, so the page goes to the default audience.`);
  const unled = jurisdiction.notify.filter(
    ({ kind, id }) => kind === "duty-officer" && !audience.some(({ dutyOfficerOf }) => dutyOfficerOf === id),
  );
  const warnings = [];
  for (const selector of unled) {
    if ((await resolveAudience(op, [selector])).length > 0) continue;
    warnings.push(`${op.center.unit(selector.id)?.name} has no duty officer to page.`);
  }
  return { recipients: distinct([...audience, ...dispatchers]), warnings };
}

/** How far a point is from the middle of the center's area, if it is outside that area. */
export function milesOutside(center: Center, point: Point): number | undefined {
  const { area } = center.config.center;
  const miles = area ? milesBetween(area, point) : 0;
  return area && miles > area.radiusMiles ? Math.round(miles) : undefined;
}
