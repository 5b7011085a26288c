import { createHash } from "node:crypto";
import { sql } from "kysely";
import { type Center, filesAdopted } from "../../center/center.ts";
import type { Duty } from "../../center/rota/duties.ts";
import { DISPATCH, dutiesOf, personTitled } from "../../center/rota/duties.ts";
import { after, clipped, DAY, describeMoment, MINUTE, overlaps } from "../../kernel/clock.ts";
import { messageOf } from "../../kernel/errors.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import { setDeadline } from "../../kernel/queue/deadlines.ts";
import { inChunks } from "../../kernel/store/database.ts";
import { textOf } from "../../kernel/text-file.ts";
import { oneLine, shorten } from "../../kernel/wording/plain.ts";
import { tellDesk, tellDispatch } from "../../paging/notices.ts";
import { rotaChanged } from "./editing.ts";
import { tellFaults } from "./faults.ts";
import type { Titled } from "./icalendar.ts";
import { readICalendar } from "./icalendar.ts";
import { readRotaSheet } from "./sheet.ts";

declare module "../../kernel/store/tables.ts" {
  interface Tables {
    /** `digest` is of what its shifts were last read from, and `problem` why it cannot be read now. */
    calendars: {
      duty: string;
      digest: string | null;
      readAt: Date | null;
      problem: string | null;
      toldAt: Date | null;
    };
  }
}

/** Gives what is at a path or a URL. Its errors never hold the URL, which is a secret. */
export type CalendarService = (source: string) => Promise<Buffer>;

declare module "../../kernel/operations/services.ts" {
  interface Services {
    readonly calendars?: CalendarService;
  }
}

const READ_EVERY_MS = 5 * MINUTE;
const KEPT = { behindMs: 62 * DAY, aheadMs: 366 * DAY };

export function isUrl(source: string): boolean {
  return /^(?:https?|webcals?):\/\//i.test(source);
}

/** Each duty that has a calendar, and where that is. */
export function calendarsOf(center: Center): { duty: Duty; source: string }[] {
  const { dispatchCalendar, onCallCalendar } = center.config.rota;
  return dutiesOf(center).flatMap((duty) => {
    const source = duty.unit ? duty.unit.calendar : duty.id === DISPATCH ? dispatchCalendar : onCallCalendar;
    return source ? [{ duty, source }] : [];
  });
}

/** An iCalendar or, by its name, a spreadsheet. The shifts are in the order that lets a cover count over the week that holds it. */
async function readCalendar(
  center: Center,
  duty: Duty,
  source: string,
  bytes: Buffer,
  now: Date,
): Promise<Titled[]> {
  const period = { from: after(now, -KEPT.behindMs), until: after(now, KEPT.aheadMs) };
  const shifts = /\.(?:csv|xlsx)$|[?&](?:output|format)=(?:csv|xlsx)\b/i.test(source)
    ? await readSheetOf(center, duty, bytes)
    : readICalendar(textOf(bytes), {
        timeZone: center.timeZone,
        handOverAt: center.config.rota.handOverAt,
        period,
      });
  return shifts
    .filter((shift) => overlaps(shift, period))
    .sort((a, b) => +a.from - +b.from || +b.until - +a.until)
    .map((shift) => ({ ...shift, ...clipped(shift, period) }));
}

async function readSheetOf(center: Center, duty: Duty, bytes: Buffer): Promise<Titled[]> {
  const { shifts, problems } = await readRotaSheet("the sheet", bytes, center, duty);
  if (problems[0]) throw new Error(problems[0]);
  return shifts.filter((shift) => shift.duty.id === duty.id);
}

type Fetched = { digest: string; shifts?: readonly Titled[] } | { problem: string };

/** Its key is a duty's id. */
export const calendarCheck: Deadline<Fetched | undefined> = {
  kind: "rota.read-calendar",
  async prefetch({ center, services, db, now }, key) {
    const calendar = calendarsOf(center).find(({ duty }) => duty.id === key);
    if (!calendar || !services.calendars) return undefined;
    const known = await db.selectFrom("calendars").select("digest").where("duty", "=", key).executeTakeFirst();
    try {
      const bytes = await services.calendars(calendar.source);
      // Google stamps each event anew for every request. The date is there so that the year ahead moves on.
      const terms = [center.timeZone, center.config.rota.handOverAt, now.toISOString().slice(0, 10)];
      const digest = createHash("sha256")
        .update(`${terms}${bytes.toString("latin1").replace(/^DTSTAMP.*/gm, "")}`)
        .digest("base64");
      return digest === known?.digest
        ? { digest }
        : { digest, shifts: await readCalendar(center, calendar.duty, calendar.source, bytes, now) };
    } catch (error) {
      return { problem: shorten(oneLine(messageOf(error)), 200).replace(/\.$/, "") };
    }
  },
  async fire(op, key, fetched) {
    const duty = calendarsOf(op.center).find((calendar) => calendar.duty.id === key)?.duty;
    if (!duty) return;
    await setDeadline(op, calendarCheck, key, after(op.now, READ_EVERY_MS));
    if (fetched) await takeCalendar(op, duty, fetched);
  },
};

async function takeCalendar(op: Operation, duty: Duty, fetched: Fetched): Promise<void> {
  const before = await op.db
    .selectFrom("calendars")
    .selectAll()
    .where("duty", "=", duty.id)
    .executeTakeFirstOrThrow();
  const note = op.db.updateTable("calendars").where("duty", "=", duty.id);
  if ("problem" in fetched) {
    const isNews = !before.toldAt || before.toldAt <= after(op.now, -DAY);
    await note.set({ problem: fetched.problem, toldAt: isNews ? op.now : before.toldAt }).execute();
    const variables = {
      duty: duty.name,
      ...fetched,
      readAt: before.readAt ? describeMoment(before.readAt, op.center.timeZone) : "",
    };
    if (isNews)
      await tellDispatch(op, {
        title: `The calendar for ${duty.name} cannot be read`,
        template: "calendar-failed",
        variables,
      });
    return;
  }

  await note.set({ digest: fetched.digest, readAt: op.now, problem: null, toldAt: null }).execute();
  if (before.problem)
    await tellDesk(op, {
      title: `The calendar for ${duty.name} is back`,
      template: "calendar-recovered",
      variables: { duty: duty.name },
    });
  if (!fetched.shifts) return;
  await op.db
    .deleteFrom("shifts")
    .where((row) => row.and({ duty: duty.id, source: "calendar" }))
    .execute();
  const rows = fetched.shifts.map(({ title, from, until }) => ({
    duty: duty.id,
    title,
    startsAt: from,
    endsAt: until,
    source: "calendar" as const,
  }));
  for (const some of inChunks(rows)) await op.db.insertInto("shifts").values(some).execute();
  await tellFaults(await rotaChanged(op));
}

/** Reads each calendar now, and forgets those that the file no longer names. */
export const followCalendars = filesAdopted.on(async (op) => {
  const duties = calendarsOf(op.center).map(({ duty }) => duty.id);
  const isGone = sql<boolean>`duty <> all(${duties}::text[])`;
  await op.db.deleteFrom("calendars").where(isGone).execute();
  const dropped = await op.db
    .deleteFrom("shifts")
    .where("source", "=", "calendar")
    .where(isGone)
    .executeTakeFirst();
  if (dropped.numDeletedRows > 0) await rotaChanged(op);
  for (const duty of duties) {
    await op.db
      .insertInto("calendars")
      .values({ duty })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
    await setDeadline(op, calendarCheck, duty, op.now);
  }
});

/** What is wrong with the calendars that `isWanted` picks, each as a clause. */
export async function checkCalendars(
  center: Center,
  read: CalendarService,
  isWanted: (source: string) => boolean,
): Promise<string[]> {
  const found = calendarsOf(center)
    .filter(({ source }) => isWanted(source))
    .map(async ({ duty, source }) => {
      try {
        const now = new Date();
        const shifts = await readCalendar(center, duty, source, await read(source), now);
        const titles = new Set(shifts.filter(({ until }) => until > now).map(({ title }) => title));
        return [...titles]
          .filter((title) => !personTitled(center, duty, title))
          .map((title) => `"${title}", in the calendar for ${duty.name}, matches nobody`);
      } catch (error) {
        return [`the calendar for ${duty.name} cannot be read: ${messageOf(error).replace(/\.$/, "")}`];
      }
    });
  return (await Promise.all(found)).flat();
}
