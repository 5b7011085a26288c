import { setTimeout as sleep } from "node:timers/promises";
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

/** From one moment up to, and not including, another. */
export interface Period {
  readonly from: Date;
  readonly until: Date;
}

export function includes({ from, until }: Period, at: Date): boolean {
  return from <= at && at < until;
}

export function overlaps(one: Period, other: Period): boolean {
  return one.from < other.until && other.from < one.until;
}

/** The part of a period that lies within another. */
export function clipped({ from, until }: Period, within: Period): Period {
  return { from: from > within.from ? from : within.from, until: until < within.until ? until : within.until };
}

/** Periods in order, with those that touch made one. */
export function joined(periods: readonly Period[]): Period[] {
  const all: Period[] = [];
  for (const { from, until } of periods)
    all.push({ from: (Number(all.at(-1)?.until) === +from && all.pop()?.from) || from, until });
  return all;
}

/** The same hours of every day, as HH:MM. The end may be on the next day. */
export interface Hours {
  readonly from: string;
  readonly until: string;
}

export function covers({ from, until }: Hours, time: string): boolean {
  return from < until ? from <= time && time < until : from <= time || time < until;
}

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

/** A time that daylight saving skips falls an hour later, and one that it repeats is the first. */
export function fromWallClock(time: Temporal.PlainDateTime, timeZone: string): Date {
  return new Date(time.toZonedDateTime(timeZone).epochMilliseconds);
}

/** Wed Jul 15 18:00 */
export function describeMoment(at: Date, timeZone: string): string {
  const day = at.toLocaleDateString("en-US", { timeZone, weekday: "short", month: "short", day: "numeric" });
  return `${day.replace(",", "")} ${timeOfDay(at, timeZone)}`;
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

export async function waitWhile(isBusy: () => boolean, mostMs: number): Promise<void> {
  const deadline = performance.now() + mostMs;
  while (isBusy() && performance.now() < deadline) await sleep(5);
}

/** Reads 18:00, 1800 or 6 pm as HH:MM. "6" alone could be either half of the day. */
export function readTimeOfDay(text: string): string | undefined {
  const [, hour, minute, half] = /^(\d\d?)(?::?([0-5]\d)(?::00)?)? ?(?:([ap])\.?m?\.?)?$/i.exec(text) ?? [];
  if (!(minute ?? half) || Number(hour) > (half ? 12 : 24)) return undefined;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour) % 24;
  return `${String(hours).padStart(2, "0")}:${minute ?? "00"}`;
}

/** Reads `2200-0600` or `10pm to 6am`. */
export function readHours(text: string): Hours | undefined {
  const [from, until, more] = text.split(/ ?(?:-|to) ?/i).map((time) => readTimeOfDay(time) ?? "");
  return from && until && more === undefined ? { from, until } : undefined;
}
