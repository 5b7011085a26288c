import { after, DAY, HOUR, MINUTE, nextTimeOfDay } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Entry, Meaning } from "./meanings.ts";

export interface Quantity extends Entry {
  /** A length of time. */
  readonly ms?: number;
  /** A time of day, as HH:MM. "4:30" is two, of which the first is on the 24-hour clock. */
  readonly times?: readonly string[];
}

const AMOUNTS: Readonly<Record<string, number>> = {
  ...{ "half an": 0.5, "a half": 0.5, half: 0.5, "1/2": 0.5, media: 0.5, "a couple": 2, "a few": 5, an: 1, una: 1 },
  ...{ one: 1, two: 2, three: 3, five: 5, ten: 10, fifteen: 15, "twenty five": 25, twenty: 20, thirty: 30 },
  ...{ "forty five": 45, forty: 40, cinco: 5, diez: 10, quince: 15, veinte: 20, treinta: 30 },
};
const MINUTES = "(?:m|mn|mins?|minutes?|minutos?)";
const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^m/, MINUTE],
  [/^h/, HOUR],
  [/^d/, DAY],
  [/^w/, 7 * DAY],
];

const LEAD = `(?:(?<until>until|till?|thru|hasta las|for)|(?<departure>(?:(?:can|will|well|ill) )?(?:etd|leav(?:e|ing)|depart(?:ing)?|wheels up|out the door))|(?<eta>eta)(?: is| of)?)?`;
const ABOUT = "(?: ?(?:about|approx|approximately|around|roughly|like|under|unos))?";
const LENGTH = new RegExp(
  `^${LEAD}(?<in> ?(?:in|within|en))?${ABOUT} ?(?:\\d{1,3}(?:-| to ))?(?<amount>\\d{1,3}(?:\\.\\d+)?|${Object.keys(AMOUNTS).join("|")})` +
    `(?: (?<unit>${MINUTES}|h|hrs?|hours?|horas?|d|days?|weeks?)(?<half> and a half)?(?:(?<=h|hrs?|hours?) (?:and )?(?<more>\\d\\d?)(?: ${MINUTES})?)?)?` +
    "(?: ish| or so| or less| tops)?(?<out> out(?! of)| away| eta)?(?= |$)",
);
const TIME = new RegExp(
  `^${LEAD}(?<at> ?(?:at|by|a las))?${ABOUT} ?(?<hour>[01]?\\d|2[0-4])(?:(?<colon>:)?(?<minute>[0-5]\\d))?(?: (?<half>[ap])m| hrs| hours)?(?: ish)?(?= |$)`,
);

/** The quantity that `words` open with, and how many of them it takes. They are a clause's next few, as tokens. */
export function takeQuantity(words: string): { quantity: Quantity; length: number } | undefined {
  const [found] = [readLength(words), readTime(words), readSize(words), readNumber(words)]
    .filter((reading) => reading !== undefined)
    .sort((a, b) => b.typed.length - a.typed.length);
  return found && { quantity: found.quantity, length: found.typed.split(" ").length };
}

interface Reading {
  readonly typed: string;
  readonly quantity: Quantity;
}

/** `20 min`, `eta 20`, `30 out`, `half an hour`, `1h30`, or `20-30 min` as the longer. */
function readLength(words: string): Reading | undefined {
  const { 0: typed = "", groups: said } = { ...LENGTH.exec(words) };
  if (!said?.amount) return undefined;
  const amount = (AMOUNTS[said.amount] ?? Number(said.amount)) + (said.half ? 0.5 : 0);
  const isMinutes = (said.eta ?? said.in ?? said.out) !== undefined && amount >= 2 && amount < 100;
  const unit = said.unit ? UNITS.find(([name]) => name.test(said.unit ?? ""))?.[1] : isMinutes && MINUTE;
  if (!unit) return undefined;
  const meaning = unit >= DAY && !said.until ? "later" : meaningOf(said);
  return { typed, quantity: { meanings: [meaning], ms: amount * unit + Number(said.more ?? 0) * MINUTE } };
}

/** `at 1630`, `4:30`, `by 5 pm`. Four digits with nothing before them may be a page's code instead. */
function readTime(words: string): Reading | undefined {
  const { 0: typed = "", groups: said } = { ...TIME.exec(words) };
  if (!said?.hour || said.until === "for" || !(said.minute ?? said.half) || /^(?:at )?\d{3}$/.test(typed))
    return undefined;
  const hour = Number(said.hour);
  const mayBeEither =
    hour >= 1 && hour <= 12 && !said.hour.startsWith("0") && (said.colon || said.hour.length === 1);
  const hours = said.half ? [(hour % 12) + (said.half === "p" ? 12 : 0)] : mayBeEither ? [hour, hour + 12] : [hour];
  const times = hours.map((each) => `${String(each % 24).padStart(2, "0")}:${said.minute ?? "00"}`);
  return { typed, quantity: { meanings: [/^\d+$/.test(typed) ? "code" : meaningOf(said)], times } };
}

/** `1/10 acre`, `5 ac`, `half an acre`. */
function readSize(words: string): Reading | undefined {
  const [typed] =
    /^(?:about |approx )?(?:\d{1,6}(?:[./-]\d+)?|an|one|(?:a )?(?:half|quarter|tenth)(?: of)?(?: an)?) (?:ac|acres?)(?= |$)/.exec(
      words,
    ) ?? [];
  return typed ? { typed, quantity: { meanings: ["size"] } } : undefined;
}

function readNumber(words: string): Reading | undefined {
  const [typed] = /^\d{1,12}(?= |$)/.exec(words) ?? [];
  return typed ? { typed, quantity: { meanings: [typed.length > 3 ? "code" : "number"] } } : undefined;
}

function meaningOf(said: Record<string, string | undefined>): Meaning {
  return said.until ? "until" : said.departure ? "departure" : "arrival";
}

/** When a length of time will be up, or a time of day next comes. */
export function momentOf(
  { ms, times = [] }: Quantity,
  { now, center }: Pick<Operation, "now" | "center">,
): Date | undefined {
  if (ms !== undefined) return after(now, ms);
  return times.map((time) => nextTimeOfDay(after(now, -MINUTE), time, center.timeZone)).sort((a, b) => +a - +b)[0];
}
