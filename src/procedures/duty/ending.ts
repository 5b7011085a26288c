import type { Temporal } from "temporal-polyfill";
import { NotUnderstood } from "../../conversation/unsure.ts";
import { momentOf } from "../../conversation/vocabulary/quantities.ts";
import { means, termsOf } from "../../conversation/vocabulary/terms.ts";
import { fromWallClock, inZone } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { WEEKDAYS } from "../pages/config.ts";

/** A date further off than this is more likely a slip. */
const FURTHEST_DAYS = 90;
const WEEKDAY =
  "mon(?:day)?|tue(?:s|sday)?|wed(?:s|nesday)?|thu(?:rs?|rsday)?|fri(?:day)?|sat(?:urday)?|sun(?:day)?";
const UNTIL = /\b(?:until|till?|thru|through)\s/i;
const DAY_NAMED = new RegExp(
  `\\s(?:on\\s)?(today|tonight|tomorrow|tmrw|${WEEKDAY}|\\d\\d?/\\d\\d?)(?![\\p{L}\\d/]),?`,
  "iu",
);

export interface Ending {
  /** The words before it, and those after it. */
  readonly before: string;
  readonly after: string;
  readonly at: Date;
}

/** Finds `til 1700`, `for 3 days` or `until Monday 0800` among some words. Throws if an end is begun and cannot be read. */
export function takeEnding(op: Operation, typed: string): Ending | undefined {
  const words = typed.replace(/\bnoon\b/i, "1200").replace(/\bmidnight\b/i, "2359");
  const start = words.search(UNTIL);
  const [phrase = "", day] =
    (start >= 0 && DAY_NAMED.exec(words.slice(start).split(/\bthen\b/i, 1)[0] ?? "")) || [];
  const text = words.slice(0, Math.max(0, start)) + words.slice(Math.max(0, start)).replace(phrase, "");
  const end = termsOf(text).find((term) => means(term, "until"));
  if (!end && start < 0) return undefined;
  const at = end && (day ? onDay(op, day.toLowerCase(), end.times ?? []) : momentOf(end, op));
  if (!at) throw new NotUnderstood("Nothing changed. Give its end as UNTIL 1500, or as UNTIL MONDAY 0800.");
  return { before: text.slice(0, end.start), after: text.slice(end.end), at };
}

/** With a day, a time that could be in either half of it is no time. */
function onDay(
  { now, center: { timeZone } }: Operation,
  day: string,
  [time, other]: readonly string[],
): Date | undefined {
  const today = inZone(now, timeZone).toPlainDate();
  const isMeant = (date: Temporal.PlainDate): boolean => {
    if (/^(?:today|tonight)$/.test(day)) return true;
    if (/^(?:tomorrow|tmrw)$/.test(day)) return today.until(date).days === 1;
    return (
      `${date.month}/${date.day}` === day.replace(/\b0/g, "") ||
      WEEKDAYS[date.dayOfWeek - 1]?.startsWith(day.slice(0, 3)) === true
    );
  };
  const dates = Array.from({ length: FURTHEST_DAYS }, (_, days) => today.add({ days })).filter(isMeant);
  return time && !other
    ? dates.map((date) => fromWallClock(date.toPlainDateTime(time), timeZone)).find((at) => at > now)
    : undefined;
}
