import type { Center } from "../../center/center.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { dispatchersOnDuty } from "../../paging/desk.ts";
import { defaultRecipients, distinct, type Recipient, resolveAudience } from "../../paging/recipients.ts";
import { isEastOf, milesBetween } from "../../places/geometry.ts";
import type { Legal, Point } from "../../places/types.ts";
import type { SmokeReport } from "./report.ts";
import type { Zoning } from "./zoning.ts";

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
  { jurisdictions, isSure, warning }: Zoning,
  legal: Legal,
): Promise<Routing> {
  const dispatchers = await dispatchersOnDuty(op);
  const warnings = warning ? [warning] : [];
  const westOf = isSure && jurisdictions.length === 1 ? jurisdictions[0]?.westOf : undefined;
  // Coordinates far from the area are more likely mistyped than east, so they narrow nothing.
  const placed =
    legal.kind === "coordinates" && !report.hasDoubtfulPosition && milesOutside(op.center, legal) === undefined;
  if (westOf && report.fromCounty && placed && isEastOf(legal, westOf.line) && dispatchers.length > 0) {
    const line = `${westOf.name}${westOf.approximate ? " (the line is approximate)" : ""}`;
    return {
      recipients: dispatchers,
      warnings: [...warnings, `East of ${line}, so only dispatchers get the page.`],
      dispatchersOnly: true,
    };
  }

  const notify = jurisdictions.flatMap((each) => each.notify);
  const audience = await resolveAudience(op, notify);
  if (isSure && audience.length === 0) {
    const names = listed(jurisdictions.map(({ id, name = id }) => name));
    warnings.push(`The audience of ${names} comes to nobody, so the page goes to the default audience.`);
  }
  const others = isSure && audience.length > 0 ? [] : await defaultRecipients(op);

  const unled = (audience.length > 0 ? notify : []).filter(
    ({ kind, id }) => kind === "duty-officer" && !audience.some(({ dutyOfficerOf }) => dutyOfficerOf === id),
  );
  for (const selector of unled) {
    if ((await resolveAudience(op, [selector])).length > 0) continue;
    warnings.push(`${op.center.unit(selector.id)?.name} has no duty officer to page.`);
  }
  return { recipients: distinct([...audience, ...others, ...dispatchers]), warnings };
}

/** How far a point is from the middle of the center's area, if it is outside that area. */
export function milesOutside(center: Center, point: Point): number | undefined {
  const { area } = center.config.center;
  const miles = area ? milesBetween(area, point) : 0;
  return area && miles > area.radiusMiles ? Math.round(miles) : undefined;
}
