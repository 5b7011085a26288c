import { sql } from "kysely";
import { Temporal } from "temporal-polyfill";
import { inZone } from "../../../kernel/clock.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { counted, listed } from "../../../kernel/wording/plain.ts";
import { agenciesOf } from "../agencies.ts";
import { rotationOf } from "../config.ts";
import { describeDay } from "../wording.ts";
import { missingRatings, readStandings } from "./records.ts";
import type { Standing } from "./rule.ts";

/** What the cooperators' board needs to know of one agency. */
export interface Review extends Standing {
  readonly unitId: string;
  readonly name: string;
  readonly lastDispatchedAt: Date | undefined;
  /** It is known not to have gone out for as many years as the center allows. */
  readonly inactive: boolean;
  readonly missingRatings: number;
}

export async function reviewAgencies(op: Operation): Promise<Review[]> {
  const { inactiveAfterYears, lastDispatched } = rotationOf(op.center);
  const { timeZone } = op.center;
  const cutOff = inZone(op.now, timeZone).subtract({ years: inactiveAfterYears }).epochMilliseconds;
  // The log may have been pruned. Orders never are.
  const { recordsBegin } = await op.db
    .selectNoFrom(
      sql<Date | null>`least((select min(at) from log), (select min(entered_at) from orders))`.as("recordsBegin"),
    )
    .executeTakeFirstOrThrow();
  const departures = await op.db
    .selectFrom("assignments")
    .innerJoin("turns", "turns.id", "assignments.turnId")
    .select(({ fn }) => ["unitId", fn.max<Date | null>("departedAt").as("at")])
    .groupBy("unitId")
    .execute();
  const standing = await readStandings(op);

  const reviews: Review[] = [];
  for (const { id: unitId, name } of agenciesOf(op.center)) {
    const day = lastDispatched[unitId];
    const earlier = day
      ? new Date(Temporal.PlainDate.from(day).toZonedDateTime(timeZone).epochMilliseconds)
      : undefined;
    const lastDispatchedAt = departures.find((departure) => departure.unitId === unitId)?.at ?? earlier;
    reviews.push({
      unitId,
      name,
      lastDispatchedAt,
      ...standing(unitId),
      inactive: (lastDispatchedAt ?? recordsBegin ?? op.now).getTime() <= cutOff,
      missingRatings: (await missingRatings(op, unitId)).length,
    });
  }
  return reviews;
}

export function describeBar(op: Operation, { bar, until }: Pick<Standing, "bar" | "until">): string {
  return until ? `suspended until ${describeDay(op, until)}` : (bar ?? "");
}

/** Toneout removes nobody. It says that a removal is due. */
export function promptForRemoval(unitId: string, why: string): string {
  return `That calls for removal from the rotation. To record it, send: rotation remove ${unitId} ${why}`;
}

export function describeReviews(op: Operation, reviews: readonly Review[]): string {
  const years = counted(rotationOf(op.center).inactiveAfterYears, "year");
  const lines = reviews.flatMap((review) => {
    const { name, lastDispatchedAt, violations, missingRatings: missing } = review;
    const last = lastDispatchedAt ? ` (last ${describeDay(op, lastDispatchedAt)})` : "";
    const points = [
      review.inactive && `no dispatch in ${years}${last}`,
      review.missedRefresher && "missed the refresher",
      missing > 0 && counted(missing, "missing rating"),
      violations > 0 && counted(violations, "violation"),
      describeBar(op, review),
    ].filter(Boolean);
    return points.length > 0 ? [`${name}: ${points.join("; ")}`] : [];
  });
  const unknown = reviews.filter(({ lastDispatchedAt, inactive }) => !lastDispatchedAt && !inactive);
  const due = reviews.filter(
    ({ bar, inactive, missedRefresher }) => bar !== "removed" && (inactive || missedRefresher),
  );
  return [
    lines.length > 0 ? "For the board:" : "Nothing for the board.",
    ...lines,
    ...(unknown.length > 0
      ? [`No dispatch on record, which goes back less than ${years}: ${unknown.map(({ name }) => name).join(", ")}`]
      : []),
    ...(due.length > 0
      ? [
          `Removal is due for ${listed(due.map(({ name }) => name))}. To record it, send: rotation remove AGENCY why`,
        ]
      : []),
  ].join("\n");
}
