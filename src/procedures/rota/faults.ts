import { centerRevised, isRemoval } from "../../center/directory/changes.ts";
import type { Duty } from "../../center/rota/duties.ts";
import { DISPATCH, dutiesOf, ON_CALL, personTitled, unfitFor } from "../../center/rota/duties.ts";
import { NEVER } from "../../center/rota/rota.ts";
import type { Shift } from "../../center/rota/tables.ts";
import type { Period } from "../../kernel/clock.ts";
import { after, DAY, describeMoment, joined, MINUTE, nextTimeOfDay } from "../../kernel/clock.ts";
import { grouped } from "../../kernel/grouping.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import { setDeadline } from "../../kernel/queue/deadlines.ts";
import { inChunks } from "../../kernel/store/database.ts";
import { isSameName } from "../../kernel/wording/names.ts";
import { counted } from "../../kernel/wording/plain.ts";
import { scheduledOfficerOf } from "../../paging/duty-officers.ts";
import { tellDispatch } from "../../paging/notices.ts";
import { describePeriod } from "./editing.ts";

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    /** What dispatch has been told is wrong with the rota. Only a gap has times. */
    rotaFaults: { duty: string; text: string; startsAt: Date | null; endsAt: Date | null };
  }
}

const LOOK_AHEAD_MS = 14 * DAY;
/** A month is entered a shift at a time, and is full of gaps until it is done. */
const SETTLE_FOR_MS = 5 * MINUTE;
const MOST_TOLD = 6;

export interface Fault {
  readonly duty: string;
  readonly text: string;
  readonly gap?: Period;
}

/** What is wrong with the next two weeks, and any title still to come that names nobody. */
export function findFaults(op: Operation): Fault[] {
  const horizon = after(op.now, LOOK_AHEAD_MS);
  return dutiesOf(op.center).flatMap((duty) => [
    ...[...unmatchedTitles(op, duty), ...faultyEvents(op, duty, horizon)].map((text) => ({ duty: duty.id, text })),
    ...gapsIn(op, duty, { from: op.now, until: NEVER })
      .filter(({ from }) => from < horizon)
      .map((gap) => ({ duty: duty.id, text: describeGap(op, duty, gap), gap })),
  ]);
}

function unmatchedTitles({ center, rota, now }: Operation, duty: Duty): string[] {
  const titles = rota
    .shiftsOf(duty.id)
    .flatMap(({ person, title, until }) => (!person && title !== null && until > now ? [title] : []));
  return [...new Set(titles)].map((title) => {
    const named = personTitled(center, duty, title);
    const why = named ? `is ${named.name}, who ${unfitFor(duty, named)}` : "matches nobody";
    return `${duty.name}: "${title}" in its calendar ${why}, so those shifts are not in force.`;
  });
}

/** A calendar's events that have no length, or that give one time to two people. */
function faultyEvents(op: Operation, duty: Duty, horizon: Date): string[] {
  const near = op.rota
    .shiftsOf(duty.id)
    .filter(
      ({ source, person, from, until }) => source === "calendar" && person && until > op.now && from < horizon,
    );
  return [...grouped(near, ({ from, until }) => `${+from} ${+until}`).values()].flatMap(([first, ...others]) => {
    if (!first) return [];
    if (first.until <= first.from)
      return `${duty.name}: "${first.title}", on ${describeMoment(first.from, op.center.timeZone)}, does not end after it begins, so it is not in force.`;
    const rival = duty.id !== DISPATCH && others.find(({ person }) => person !== first.person);
    return rival
      ? `${duty.name}: "${rival.title}" and "${first.title}" both have ${describePeriod(op, first)}. Only ${first.person?.name} is paged.`
      : [];
  });
}

/** When a duty has nobody. One with no rota has a gap only while its default officer is on leave, with no cover. */
export function gapsIn({ center, rota }: Operation, { id, unit }: Duty, period: Period): Period[] {
  // The desk is covered by a dispatcher on shift or by one on call, and its gaps are said once.
  const duties = unit ? [id] : [DISPATCH, ON_CALL];
  const used = duties.filter((duty) => rota.shiftsOf(duty).length > 0 || unit?.calendar);
  const usual = center.person(unit?.defaultDutyOfficer);
  if (!unit && used[0] !== id) return [];
  const isGap = ({ from }: Period): boolean =>
    duties.every((duty) => rota.holdersOf(duty, from).length === 0) &&
    (used.length > 0 || (usual !== undefined && !rota.selfOrCover(id, usual, from)));
  return joined(rota.slices(duties, period).filter(isGap));
}

function describeGap(op: Operation, duty: Duty, gap: Period): string {
  const when =
    +gap.until === +NEVER ? `from ${describeMoment(gap.from, op.center.timeZone)} on` : describePeriod(op, gap);
  const standIn = duty.unit ? scheduledOfficerOf({ ...op, now: gap.from }, duty.id)?.name : "Every dispatcher";
  return `${duty.name} has a gap: nobody is on the rota ${when}. ${standIn ?? "NOBODY"} is paged then.`;
}

/** Tells dispatch of each fault once. A gap is no news while it lies within one that has been told. */
export async function tellFaults(op: Operation): Promise<void> {
  const told = await op.db.deleteFrom("rotaFaults").returningAll().execute();
  const faults = findFaults(op);
  const rows = faults.map(({ duty, text, gap }) => ({
    duty,
    text,
    startsAt: gap?.from ?? null,
    endsAt: gap?.until ?? null,
  }));
  for (const some of inChunks(rows)) await op.db.insertInto("rotaFaults").values(some).execute();

  const wasTold = ({ duty, text, gap }: Fault): boolean =>
    told.some(({ startsAt, endsAt, ...one }) =>
      gap
        ? one.duty === duty && startsAt && endsAt && startsAt <= gap.from && gap.until <= endsAt
        : one.text === text,
    );
  const news = faults.filter((fault) => !wasTold(fault)).map(({ text }) => text);
  if (news.length === 0) return;
  const variables = { faults: news.slice(0, MOST_TOLD), more: Math.max(0, news.length - MOST_TOLD) };
  await tellDispatch(op, { title: "The rota needs a look", template: "rota-faults", variables });
}

export const dailyReview: Deadline = {
  kind: "rota.daily-review",
  next: ({ center: { config, timeZone } }, since) => nextTimeOfDay(since, config.pagingFailed.digestAt, timeZone),
  fire: tellFaults,
};

export const reviewAfterChange: Deadline = { kind: "rota.review", fire: tellFaults };

export const reviewRevisions = centerRevised.on(async (op, { changes, uncovered }) => {
  const shifts = dutiesOf(op.center).flatMap(({ id }) =>
    op.rota.shiftsOf(id).filter(({ until }) => until > op.now),
  );
  for (const { after: gone } of changes.filter(isRemoval)) {
    const isTheirs = ({ personId, title }: Shift): boolean =>
      personId === gone.id || [gone.id, gone.listing.name].some((name) => isSameName(name, title ?? ""));
    const [first, ...rest] = shifts.filter(isTheirs).sort((a, b) => +a.from - +b.from);
    if (first)
      uncovered.push(
        `${gone.listing.name} had ${counted(rest.length + 1, "shift")} to come, the first ${describePeriod(op, first)}.`,
      );
  }
  if (shifts.length > 0 || op.rota.leave.length > 0)
    await setDeadline(op, reviewAfterChange, "", after(op.now, SETTLE_FOR_MS));
});
