import { withPhone } from "../../center/phones.ts";
import { remindOfOpenPage } from "../../conversation/unsure.ts";
import { after, HOUR } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { clearDeadline, type Deadline, setDeadline } from "../../kernel/queue/deadlines.ts";
import { pageAnswered } from "../../paging/events.ts";
import { tellDispatch } from "../../paging/notices.ts";
import { closePage } from "../../paging/pages.ts";
import { acknowledge } from "../../paging/questions/answers.ts";
import { ask } from "../../paging/questions/chase.ts";
import type { Question } from "../../paging/questions/question.ts";
import { describeReply } from "../../paging/questions/tally.ts";
import { toPerson } from "../../paging/recipients.ts";
import { bringAllBack } from "../resources/all-back.ts";
import { readBoard, type UnitBoard } from "../resources/board.ts";
import type { ResourceState } from "../resources/state.ts";
import { describeTogether } from "../resources/wording.ts";
import { dutyDayOf } from "./config.ts";
import { dailyAt } from "./schedule.ts";

/** By the morning, nobody is still waiting on last evening's answers. */
const SHOWN_FOR_MS = 12 * HOUR;

export interface CheckIn extends UnitBoard {
  readonly confirmed: boolean;
  /** What its duty officer wrote instead of confirming, or nothing. */
  readonly reply: string;
}

export const CHECK_IN: Question = {
  kind: "evening-check-in",
  yes: { label: "Confirm", command: "ack", means: ["ack", "yes", "confirmed", "all-back"] },
  no: { label: "Not right", command: "unable", means: ["no", "unable"] },
  openForMs: SHOWN_FOR_MS,

  /** "All back" confirms a list only once the board says the same. */
  async take(op, given) {
    if (!given.sayings?.includes("all-back")) return acknowledge(op, given);
    const { reply, areAllBack } = await bringAllBack(op);
    return `${reply}\n${areAllBack ? await acknowledge(op, given) : await remindOfOpenPage(op, "all back")}`;
  },
};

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
      const pageId = await askOfficer(op, board);
      await op.db.insertInto("checkIns").values({ unitId: board.unit.id, pageId, askedAt: op.now }).execute();
    }
    await setDeadline(op, checkInOverdue, "", after(op.now, dutyDayOf(op.center.config).checkInWithin));
  },
};

async function askOfficer(op: Operation, { unit, dutyOfficer, resources }: UnitBoard): Promise<string | null> {
  if (!dutyOfficer) return null;
  const { page } = await ask(op, {
    kind: CHECK_IN.kind,
    title: `Evening check-in: ${unit.name}`,
    priority: "routine",
    to: [{ ...toPerson(dutyOfficer), dutyOfficerOf: unit.id }],
    wording: { template: "evening-check-in", variables: { unit: unit.name, notBack: describeAway(resources) } },
    reach: "one",
  });
  return page.id;
}

export const checkInOverdue: Deadline = {
  kind: "check-in.overdue",
  fire: async (op) => tellProgress(op, await readCheckIns(op)),
};

export const noteCheckIns = pageAnswered.on(async (op, { page, answer, again }) => {
  if (page.kind !== CHECK_IN.kind || page.closedAt || answer.verdict !== "ack" || again) return;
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
    .select(["unitId", "verdict", "stance", "note"])
    .where("askedAt", ">", after(op.now, -SHOWN_FOR_MS))
    // After a hand-over, two people may have answered.
    .orderBy("verdict")
    .execute();
  return (await readBoard(op)).units.flatMap((board) => {
    const row = asked.find(({ unitId }) => unitId === board.unit.id);
    return row ? [{ ...board, confirmed: row.verdict === "ack", reply: row.stance ? describeReply(row) : "" }] : [];
  });
}

/** Each unit that has not confirmed, with whom to call. */
export function describeOutstanding(op: Operation, checkIns: readonly CheckIn[]): string[] {
  return checkIns
    .filter(({ confirmed }) => !confirmed)
    .map(
      ({ unit, dutyOfficer, reply }) =>
        `${unit.name}: ${dutyOfficer ? withPhone(op, dutyOfficer) : "no duty officer"}${reply && `, who ${reply}`}`,
    );
}

/** Those that are not back at their stations, or nothing. */
export function describeAway(resources: readonly ResourceState[]): string {
  return describeTogether(resources.filter(({ away }) => away)).join("; ");
}
