import { after, HOUR, MINUTE, nextTimeOfDay } from "../../kernel/clock.ts";

/** Further off than this, a time is more likely a slip than an arrival. */
const LATEST_ARRIVAL_MS = 12 * HOUR;
const MOST_NEEDED = 999;

const AMOUNT = String.raw`(?:\d{1,3}\s*(?:-|to)\s*)?(\d{1,3}(?:\.\d+)?)`;
const HOURS = new RegExp(
  String.raw`(?<![\w:.-])${AMOUNT}\s*(?:hours?|hrs?|h)(?![a-z])(?:\s*(?:and )?(\d\d?)\b|\s*(?:and )?(\d\d?)m)?`,
);
const MINUTES = new RegExp(String.raw`(?<![\w:.-])${AMOUNT}\s*(?:minutes?|mins?|m)(?![a-z])`);
const BARE_MINUTES = new RegExp(String.raw`(?:^(?:in |about |~)*|\beta:? ?)${AMOUNT}(?:\W*$|[,;] | out\b)`);
const CLOCK =
  /(?:^|\b(?:at|by|eta|around) )(?:([01]?\d|2[0-3]):([0-5]\d)|([01]\d|2[0-3])([0-5]\d))(?: ?([ap])\.?m\b|\b(?! [a-z]+ (?:st|ave|rd)\b))/;

const ARRIVAL_WORDS = /(?<![a-z])(?:eta|in|at|by|about|out|now|h|hrs?|hours?|m|mins?|minutes?)\b/gi;

const DOUBT =
  /\?|👎|n['’]t\b|\b(?:not|no(?! problem)|nope|cant|cannot|[dw]ont|unable|unavailable|maybe|might|possibly|probably|if|unless|but|only|when|once|after|until|till|tomorrow|tonight|later|next|morning|weekend|days|(?:mon|tues|wednes|thurs|fri|satur|sun)day)\b/i;
const COMING = /\b(?:avail(?:able)?|[ei]n ?route|responding|on (?:my|our|the) way|omw|coming|eta)\b/i;

/** Reads `20 min`, `1.5 hours`, `1h30`, `20-30 min` (as the longer) or `half an hour`, anywhere in a text. */
export function readLengthOfTime(typed: string): number | undefined {
  const text = typed
    .toLowerCase()
    .replace(/\b(?:an|one|1) hour and a half\b/, "90 min")
    .replace(/(?:\bhalf|\b1\/2) (?:an )?(?:hour|hr)\b/, "30 min")
    .replace(/\b(?:an|one) hour\b/, "1 hour");
  const [, hours, more, moreWithUnit] = HOURS.exec(text) ?? [];
  if (hours) return Number(hours) * HOUR + Number(more ?? moreWithUnit ?? 0) * MINUTE;
  const minutes = (MINUTES.exec(text) ?? BARE_MINUTES.exec(text))?.[1];
  return minutes === undefined ? undefined : Number(minutes) * MINUTE;
}

/** When someone will arrive, from a length of time, a time of day or "now". */
export function readArrival(typed: string, now: Date, timeZone: string): Date | undefined {
  const text = typed.toLowerCase();
  const ms = readLengthOfTime(text);
  if (ms !== undefined) return after(now, ms);
  const clock = CLOCK.exec(text);
  if (!clock) return /^(?:now|here|on scene)\W*$/.test(text) ? now : undefined;

  const [hour, minute, half] = [clock[1] ?? clock[3] ?? "", clock[2] ?? clock[4], clock[5]];
  const [morning, evening] = [Number(hour) % 12, (Number(hour) % 12) + 12];
  const eitherHalf = clock[1] !== undefined && /^(?:[1-9]|1[0-2])$/.test(hour);
  const hours = half ? [half === "a" ? morning : evening] : eitherHalf ? [morning, evening] : [Number(hour)];
  return hours
    .map((h) => nextTimeOfDay(after(now, -MINUTE), `${String(h).padStart(2, "0")}:${minute}`, timeZone))
    .find((time) => time < after(now, LATEST_ARRIVAL_MS));
}

/** "Available tomorrow" and "available if I can get a ride" are not answers to count on. */
export function isInDoubt(note: string): boolean {
  return DOUBT.test(note);
}

/** Whether the note of an acknowledgement says that its writer is coming. */
export function saysComing(note: string): boolean {
  return COMING.test(note) && !isInDoubt(note);
}

/** Whether a note holds nothing that the tally, with its arrival times, does not show. */
export function isOnlyArrival(note: string): boolean {
  return !/\p{L}/u.test(note.replace(COMING, "").replace(ARRIVAL_WORDS, ""));
}

/** How many people `4`, `need 4 engineers` or `2 engineers and 1 officer` asks for. */
export function readNeeded(need: string): number | undefined {
  const counts = [...need.matchAll(/(?:^(?:need )?|[,+] ?|\band )(\d{1,3})(?=$|[,;]| (?!h(?:ou)?rs?\b|min))/gi)];
  const sum = counts.reduce((total, [, count]) => total + Number(count), 0);
  return sum > 0 && sum <= MOST_NEEDED ? sum : undefined;
}
