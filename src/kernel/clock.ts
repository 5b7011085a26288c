import { Temporal } from "temporal-polyfill";

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const UNITS: Record<string, number> = { s: SECOND, m: MINUTE, h: HOUR, d: DAY };

export interface Clock {
  now(): Date;
}

export const systemClock: Clock = { now: () => new Date() };

export function after(start: Date, ms: number): Date {
  return new Date(start.getTime() + ms);
}

/** Reads 90s, 30m, 48h or 14d as milliseconds. */
export function readDuration(text: string): number | undefined {
  const [, amount, unit = ""] = /^(\d{1,6})\s*([smhd])$/.exec(text.trim().toLowerCase()) ?? [];
  const size = UNITS[unit];
  return size === undefined ? undefined : Number(amount) * size;
}

export function describeDuration(ms: number): string {
  if (ms < MINUTE) return `${Math.round(ms / SECOND)} s`;
  if (ms < 2 * HOUR) return `${Math.round(ms / MINUTE)} min`;
  return ms < 2 * DAY ? `${Math.round(ms / HOUR)} h` : `${Math.round(ms / DAY)} days`;
}

export function inZone(at: Date, timeZone: string): Temporal.ZonedDateTime {
  return Temporal.Instant.fromEpochMilliseconds(at.getTime()).toZonedDateTimeISO(timeZone);
}

const wallClocks = new Map<string, Intl.DateTimeFormat>();

/** 15:42 */
export function timeOfDay(at: Date, timeZone: string): string {
  const wallClock =
    wallClocks.get(timeZone) ??
    new Intl.DateTimeFormat("en-GB", { timeZone, hour: "2-digit", minute: "2-digit", hourCycle: "h23" });
  wallClocks.set(timeZone, wallClock);
  return wallClock.format(at);
}

/**
 * The first moment after `since` at which the wall clock shows `time`, on a day that `onDay` allows.
 * A time that daylight saving skips falls an hour later; one that it repeats counts only the first time.
 */
export function nextTimeOfDay(
  since: Date,
  time: string,
  timeZone: string,
  onDay: (day: Temporal.PlainDate) => boolean = () => true,
): Date {
  for (let day = inZone(since, timeZone).toPlainDate(); ; day = day.add({ days: 1 })) {
    const at = day.toZonedDateTime({ timeZone, plainTime: time }).epochMilliseconds;
    if (at > since.getTime() && onDay(day)) return new Date(at);
  }
}

/** What `work` gives, or undefined if it takes longer than `ms`. The work goes on either way. */
export async function within<T>(ms: number, work: Promise<T>): Promise<T | undefined> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), ms);
  });
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}
