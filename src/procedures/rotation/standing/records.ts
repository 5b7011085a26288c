import type { Operation } from "../../../kernel/operations/operation.ts";
import { type Standing, standingOf } from "./rule.ts";

/** Gives a way to look up any agency's standing as it is now. */
export async function readStandings(op: Operation): Promise<(unitId: string) => Standing> {
  const records = await op.db.selectFrom("agencyRecords").selectAll().orderBy("id").execute();
  return (unitId) =>
    standingOf(
      records.filter((record) => record.unitId === unitId),
      op.now,
    );
}

/** When each of an agency's overdue ratings was due. */
export async function missingRatings(op: Operation, unitId: string): Promise<Date[]> {
  const missing = await op.db
    .selectFrom("ratings")
    .innerJoin("turns", "turns.id", "ratings.turnId")
    .select("ratings.dueAt")
    .where("unitId", "=", unitId)
    .where("receivedAt", "is", null)
    .where("ratings.dueAt", "<=", op.now)
    .execute();
  return missing.map(({ dueAt }) => dueAt);
}
