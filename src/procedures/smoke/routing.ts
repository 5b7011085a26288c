import type { Operation } from "../../kernel/operations/operation.ts";
import { listed } from "../../kernel/wording/plain.ts";
import {
  defaultRecipients,
  dispatchersOnDuty,
  distinct,
  present,
  type Recipient,
  resolveAudience,
} from "../../paging/recipients.ts";
import { isEastOf, milesBetween } from "../../places/geometry.ts";
import { readLegalFully } from "../../places/legal.ts";
import type { Legal, Point } from "../../places/types.ts";
import { locate } from "./locating.ts";
import type { SmokeReport } from "./report.ts";
import type { Zoning } from "./zoning.ts";

/** Coordinates further than this from a county's line are not in that county. */
const FARTHEST_EAST_MILES = 100;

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
  if (westOf && report.fromCounty && dispatchers.length > 0 && isSurelyEast(op, report, legal, westOf.line)) {
    const line = `${westOf.name}${westOf.approximate ? " (the line is approximate)" : ""}`;
    return {
      recipients: dispatchers,
      warnings: [...warnings, `East of ${line}, so only dispatchers get the page.`],
      dispatchersOnly: true,
    };
  }

  const notify = jurisdictions.flatMap((each) => each.notify);
  const audience = present(await resolveAudience(op, notify));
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

/**
 * Doubt widens the audience and never narrows it. So this takes coordinates, never a legal, with no words that might
 * qualify them and nothing that their filer is warned of.
 */
function isSurelyEast(op: Operation, report: SmokeReport, legal: Legal, line: readonly Point[]): boolean {
  if (report.hasDoubtfulPosition) return false;
  // Whole degrees are a CAD's placeholder, or the middle of its map.
  if (legal.kind !== "coordinates" || [legal.latitude, legal.longitude].every(Number.isInteger)) return false;
  return (
    isEastOf(westmostOf(legal, report.legal), line) &&
    line.some((point) => milesBetween(point, legal) <= FARTHEST_EAST_MILES) &&
    !readLegalFully(report.legal).hasOtherWords &&
    [report.location, report.remarks].every((location) => locate(op, { ...report, location }).warnings.length === 0)
  );
}

/** "-105.1" may have been rounded from three miles to the west. */
function westmostOf({ latitude, longitude }: Point, typed: string): Point {
  const written = typed.match(/[\d.]+/g)?.find((number) => Number(number) === Math.abs(longitude));
  const decimals = written?.split(".")[1]?.length;
  return { latitude, longitude: longitude - (decimals ? 0.5 / 10 ** decimals : 0) };
}
