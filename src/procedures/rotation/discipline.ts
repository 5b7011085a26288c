import { after } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { type Deadline, setDeadline } from "../../kernel/queue/deadlines.ts";
import { type Notice, tellDispatch } from "../../paging/notices.ts";
import { agencyName, tellAgencies } from "./agencies.ts";
import { rotationOf } from "./config.ts";
import { passOver } from "./offers/closing.ts";
import { readBookings, withOrder } from "./records.ts";
import { readStandings } from "./standing/records.ts";
import { promptForRemoval } from "./standing/review.ts";
import { nextRung } from "./standing/rule.ts";
import { isWaiting, type RecordKind } from "./tables.ts";
import { describeWhen, withNote } from "./wording.ts";

export interface Entry {
  readonly unitId: string;
  readonly kind: RecordKind;
  readonly note: string;
  readonly violation?: boolean;
  /** For a suspension, in place of the usual length. */
  readonly forMs?: number;
}

const WHAT_HAPPENED: Record<RecordKind, string> = {
  warning: "has a warning",
  suspension: "is suspended from the rotation",
  removal: "is removed from the rotation",
  reinstatement: "is back in the rotation",
  "refresher-missed": "missed the refresher",
  "refresher-attended": "attended the refresher",
};

/** Records a violation on the next rung of the agency's ladder. */
export async function recordViolation(op: Operation, unitId: string, note: string): Promise<string> {
  const kind = nextRung((await readStandings(op))(unitId));
  return recordStanding(op, { unitId, kind, note, violation: true });
}

/** Records what the board has decided, tells the agency, and moves on any order that it may no longer hold. */
export async function recordStanding(op: Operation, entry: Entry): Promise<string> {
  const { unitId, kind, note, violation = false, forMs = rotationOf(op.center).suspendFor } = entry;
  const agency = agencyName(op, unitId);
  if (kind === "reinstatement" && !(await readStandings(op))(unitId).bar)
    throw new Refusal("conflict", `Nothing changed: ${agency} is neither suspended nor removed.`);

  await op.db
    .insertInto("agencyRecords")
    .values({
      unitId,
      kind,
      violation,
      note,
      byName: op.actor.name,
      at: op.now,
      until: kind === "suspension" ? after(op.now, forMs) : null,
    })
    .execute();
  const { bar, until, violations } = (await readStandings(op))(unitId);
  const end = kind === "suspension" && until ? describeWhen(op, until) : "";
  const rung = violation ? ` (violation ${violations})` : "";
  const said = withNote(`${agency} ${WHAT_HAPPENED[kind]}${end && ` until ${end}`}${rung}`, note);
  await log(op, `agency.${kind}`, said, unitId);
  if (!kind.startsWith("refresher")) await tellAgencies(op, [unitId], standingNotice(agency, kind, end, note));
  if (until) await setDeadline(op, suspensionEnd, unitId, until);

  for (const turn of await readBookings(op))
    if (bar && turn.unitId === unitId && isWaiting(turn)) await passOver(op, await withOrder(op, turn), bar);
  return kind === "refresher-missed" && bar !== "removed"
    ? `${said} ${promptForRemoval(unitId, "missed the refresher")}`
    : said;
}

/** A suspension ends when its time is up whether or not this has fired. It only says so. */
export const suspensionEnd: Deadline = {
  kind: "rotation.suspension-ends",
  keepsItsDate: true,
  async fire(op, unitId) {
    const last = await op.db
      .selectFrom("agencyRecords")
      .select("kind")
      .where("unitId", "=", unitId)
      .where("kind", "in", ["suspension", "removal", "reinstatement"])
      .orderBy("id", "desc")
      .executeTakeFirst();
    if (last?.kind !== "suspension" || (await readStandings(op))(unitId).bar) return;
    const notice = standingNotice(agencyName(op, unitId), "reinstatement", "", "");
    await log(op, "agency.suspension-ended", notice.title, unitId);
    await tellAgencies(op, [unitId], notice);
    await tellDispatch(op, notice);
  },
};

function standingNotice(agency: string, kind: RecordKind, until: string, note: string): Notice {
  const variables = { agency, kind, until, note };
  return { title: `${agency} ${WHAT_HAPPENED[kind]}`, template: "agency-standing", variables };
}
