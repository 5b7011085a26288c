import { withPhone } from "../../center/phones.ts";
import { after, HOUR } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { clearDeadline, type Deadline, setDeadline } from "../../kernel/queue/deadlines.ts";
import { pageAnswered } from "../../paging/events.ts";
import { tellDispatch } from "../../paging/notices.ts";
import { closePage, sendPage } from "../../paging/pages.ts";
import { toPerson } from "../../paging/recipients.ts";
import { readBoard, type UnitBoard } from "../resources/board.ts";
import type { ResourceState } from "../resources/state.ts";
import { describeTogether } from "../resources/wording.ts";
import { dutyDayOf } from "./config.ts";
import { CHECK_IN } from "./confirming.ts";
import { dailyAt } from "./schedule.ts";

/** By the morning, nobody is still waiting on last evening's answers. */
const SHOWN_FOR_MS = 12 * HOUR;

export interface CheckIn extends UnitBoard {
  readonly confirmed: boolean;
}

export const eveningCheckIn: Deadline = {
  kind: "check-in.ask",
  next: dailyAt(({ checkInAt }) => checkInAt),
  async fire(op) {
    for (const { pageId } of await op.db.deleteFrom("checkIns").returning("pageId").execute())
      if (pageId) await closePage(op, pageId, "the next evening's check-in began");

    const { units } = await readBoard(op);
    const due = units.filter(({ unit, resources }) => unit.eveningCheckIn && resources.length > 0);
    if (due.length === 0) return;
    for (const board of due) {
      const pageId = await ask(op, board);
      await op.db.insertInto("checkIns").values({ unitId: board.unit.id, pageId, askedAt: op.now }).execute();
    }
    await setDeadline(op, checkInOverdue, "", after(op.now, dutyDayOf(op.center.config).checkInWithin));
  },
};

async function ask(op: Operation, { unit, dutyOfficer, resources }: UnitBoard): Promise<string | null> {
  if (!dutyOfficer) return null;
  const { page } = await sendPage(op, {
    kind: CHECK_IN,
    title: `Evening check-in: ${unit.name}`,
    priority: "routine",
    to: [toPerson(dutyOfficer)],
    wording: { template: "evening-check-in", variables: { unit: unit.name, notBack: describeAway(resources) } },
    choices: (code) => [{ label: "Confirm", command: `ack ${code}` }],
    reach: "quick",
  });
  return page.id;
}

export const checkInOverdue: Deadline = {
  kind: "check-in.overdue",
  fire: async (op) => tellProgress(op, await readCheckIns(op)),
};

export const noteCheckIns = pageAnswered.on(async (op, { page, answer, again }) => {
  if (page.kind !== CHECK_IN || page.closedAt || answer.verdict !== "ack" || again) return;
  const checkIns = await readCheckIns(op);
  if (checkIns.length === 0 || checkIns.some(({ confirmed }) => !confirmed)) return;
  await clearDeadline(op, checkInOverdue, "");
  await tellProgress(op, checkIns);
});

async function tellProgress(op: Operation, checkIns: readonly CheckIn[]): Promise<void> {
  if (checkIns.length === 0) return;
  const outstanding = describeOutstanding(op, checkIns);
  const title = `Evening check-in: ${outstanding.length > 0 ? `${outstanding.length} outstanding` : "complete"}`;
  await log(op, "check-in.progress", [title, ...outstanding].join("; "));
  const notBack = describeAway(checkIns.flatMap(({ resources }) => resources));
  await tellDispatch(op, { title, template: "evening-progress", variables: { outstanding, notBack } });
}

/** The units that were asked this evening. */
export async function readCheckIns(op: Operation): Promise<CheckIn[]> {
  const asked = await op.db
    .selectFrom("checkIns")
    .leftJoin("answers", "answers.pageId", "checkIns.pageId")
    .select(["unitId", "verdict"])
    .where("askedAt", ">", after(op.now, -SHOWN_FOR_MS))
    .execute();
  return (await readBoard(op)).units.flatMap((board) => {
    const row = asked.find(({ unitId }) => unitId === board.unit.id);
    return row ? [{ ...board, confirmed: row.verdict === "ack" }] : [];
  });
}

/** Each unit that has not confirmed, with whom to call. */
export function describeOutstanding(op: Operation, checkIns: readonly CheckIn[]): string[] {
  return checkIns
    .filter(({ confirmed }) => !confirmed)
    .map(
      ({ unit, dutyOfficer }) => `${unit.name}: ${dutyOfficer ? withPhone(op, dutyOfficer) : "no duty officer"}`,
    );
}

/** Those that are not back at their stations, or nothing. */
export function describeAway(resources: readonly ResourceState[]): string {
  return describeTogether(resources.filter(({ away }) => away)).join("; ");
}
