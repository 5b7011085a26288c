import ICAL from "ical.js";
import { Temporal } from "temporal-polyfill";
import { timeZone as timeZoneName } from "../../center/values.ts";
import type { Period } from "../../kernel/clock.ts";
import { after, DAY, fromWallClock, overlaps, SECOND } from "../../kernel/clock.ts";
import { grouped } from "../../kernel/grouping.ts";
import { oneLine, shorten } from "../../kernel/wording/plain.ts";

/** Someone's shift as a calendar or a spreadsheet has it. */
export interface Titled extends Period {
  readonly title: string;
}

export interface CalendarTerms {
  readonly timeZone: string;
  /** When an event of whole days begins and ends. */
  readonly handOverAt: string;
  /** Only what overlaps this is wanted. */
  readonly period: Period;
}

/** A rule may have no end, and may have begun years ago. */
const MOST_OCCURRENCES = 50_000;

/** Outlook's names for the zones of North America, for a calendar that does not define them. */
const WINDOWS_ZONES: readonly (readonly [RegExp, string])[] = [
  [/^US Mountain Standard|\) Arizona$/i, "America/Phoenix"],
  [/^US Eastern Standard|Indiana \(East\)/i, "America/Indiana/Indianapolis"],
  [/^Canada Central Standard|Saskatchewan$/i, "America/Regina"],
  [/^Pacific (?:Standard|Daylight) Time$|Pacific Time \(US/i, "America/Los_Angeles"],
  [/^Mountain (?:Standard|Daylight) Time$|Mountain Time \(US/i, "America/Denver"],
  [/^Central (?:Standard|Daylight) Time$|Central Time \(US/i, "America/Chicago"],
  [/^Eastern (?:Standard|Daylight) Time$|Eastern Time \(US/i, "America/New_York"],
  [/^Atlantic Standard Time$|Atlantic Time \(Canada/i, "America/Halifax"],
  [/^Alaskan Standard Time$|\) Alaska$/i, "America/Anchorage"],
  [/^Hawaiian Standard Time$|\) Hawaii$/i, "Pacific/Honolulu"],
];

/** The events of an iCalendar, with their repeats, swaps and cancellations worked out. One that does not end after it
 * begins has no length. Throws, saying why, if it is not a calendar. */
export function readICalendar(text: string, terms: CalendarTerms): Titled[] {
  if (!text.trim()) throw new Error("it is empty");
  if (/^\s*</.test(text)) throw new Error("it is a web page, and not a calendar");
  if (!/^\s*BEGIN:VCALENDAR/i.test(text)) throw new Error("it is not an iCalendar");
  if (!/END:VCALENDAR\s*$/i.test(text)) throw new Error("it has been cut short");
  // With a space after it, BEGIN:VEVENT begins no event. One before a folded line is part of a value.
  const parsed = ICAL.parse(text.trim().replace(/(?<![ \t])[ \t]+(?=\r?\n[^ \t])/g, ""));
  const calendars: unknown[][] = typeof parsed[0] === "string" ? [parsed] : parsed;
  const events = calendars.flatMap((calendar) => new ICAL.Component(calendar).getAllSubcomponents("vevent"));
  if (events.length === 0) throw new Error("it has no events");
  const budget = { left: MOST_OCCURRENCES };
  return [
    ...grouped(events, (event) => String(event.getFirstPropertyValue("uid") ?? events.indexOf(event))).values(),
  ]
    .flatMap((series) => readSeries(series, terms, budget))
    .map((shift) => (shift.until < shift.from ? { ...shift, until: shift.from } : shift))
    .filter((shift) => overlaps(shift, terms.period));
}

/** The events that share a UID: one that may repeat, and those that each replace one of its occurrences. */
function readSeries(series: readonly ICAL.Component[], terms: CalendarTerms, budget: { left: number }): Titled[] {
  // Left to itself, the library lets one series' swap replace another's occurrence at the same hour.
  const all = series.map((component) => new ICAL.Event(component, { exceptions: [], strictExceptions: true }));
  const events = all.filter(
    (event) =>
      !all.some(
        (other) =>
          String(other.recurrenceId) === String(event.recurrenceId) &&
          Number(other.sequence) > Number(event.sequence),
      ),
  );
  const swaps = events.filter((event) => event.isRecurrenceException());
  const isOn = ({ component }: ICAL.Event): boolean =>
    !/^cancelled$/i.test(String(component.getFirstPropertyValue("status")));
  const masters = events.filter((event) => !event.isRecurrenceException());
  if (masters.length > 0 && !masters.some(isOn)) return [];

  const timesOf = (event: ICAL.Event, name: string): Date[] =>
    event.component
      .getAllProperties(name)
      .flatMap((property) => property.getValues().map((time) => instantOf(time, property, terms)));
  const replaced = new Set(swaps.flatMap((swap) => timesOf(swap, "recurrence-id")).map(Number));
  const usual = masters.filter(isOn).flatMap((event) => {
    // The library compares wall times, which is wrong for an exception given in UTC to a zone that is not defined.
    const excluded = new Set([...replaced, ...timesOf(event, "exdate").map(Number)]);
    return occurrencesOf(event, terms, budget).filter(({ from }) => !excluded.has(+from));
  });
  const onward = swaps
    .filter((swap) => swap.modifiesFuture())
    .map((swap) => ({
      swap,
      since: Number(timesOf(swap, "recurrence-id")[0]),
      moved: occurrenceAt(swap, swap.startDate, terms),
    }))
    .sort((a, b) => b.since - a.since);
  const amended = usual.flatMap((shift) => {
    const change = onward.find(({ since }) => since < +shift.from);
    if (!change) return shift;
    const { swap, since, moved } = change;
    const from = after(shift.from, +moved.from - since);
    return isOn(swap) ? { title: moved.title, from, until: after(from, +moved.until - +moved.from) } : [];
  });
  return [...amended, ...swaps.filter(isOn).map((swap) => occurrenceAt(swap, swap.startDate, terms))];
}

function occurrencesOf(event: ICAL.Event, terms: CalendarTerms, budget: { left: number }): Titled[] {
  const first = occurrenceAt(event, event.startDate, terms);
  if (!event.isRecurring()) return [first];
  // The library leaves out the first occurrence where there are only extra dates.
  const found = new Map<number, Titled>(event.component.hasProperty("rrule") ? [] : [[+first.from, first]]);
  const earliest = new Date(+terms.period.from - (+first.until - +first.from) - 2 * DAY).toISOString();
  // The library takes a wall time for UTC when it compares one with the rule's end.
  const { until } = (event.component.getFirstPropertyValue("rrule") ?? {}) as Partial<ICAL.Recur>;
  const last =
    until?.zone === ICAL.Timezone.utcTimezone && !event.startDate.isDate && !event.component.hasProperty("rdate")
      ? until.toJSDate()
      : terms.period.until;
  const iterator = event.iterator();
  for (let start = iterator.next(); start; start = iterator.next()) {
    if (--budget.left < 0) throw new Error(`"${shorten(first.title, 40)}" repeats too often`);
    if (start.toString() < earliest) continue;
    const occurrence = occurrenceAt(event, start, terms);
    if (occurrence.from >= terms.period.until || occurrence.from > last) break;
    found.set(+occurrence.from, occurrence);
  }
  return [...found.values()];
}

/** Its length is on the wall clock, so that a week still ends where the next begins when the clocks change. */
function occurrenceAt(event: ICAL.Event, start: ICAL.Time | ICAL.Period, terms: CalendarTerms): Titled {
  const { component, startDate, endDate, summary } = event;
  const title = shorten(oneLine(summary ?? ""), 200);
  const begins = component.getFirstProperty("dtstart");
  if (!begins) throw new Error(`"${shorten(title, 40)}" has no start`);
  if (start instanceof ICAL.Period)
    return { title, from: instantOf(start.start, begins, terms), until: instantOf(start.getEnd(), begins, terms) };
  const end = endDate.clone();
  // The end of a whole day is the next one, but some programs write the day itself.
  if (end.isDate && end.compare(startDate) === 0) end.adjust(1, 0, 0, 0);
  const [moved, original] = [start, startDate].map((time) => Date.parse(`${wallClockOf(time)}Z`));
  const isSameZone = start.zone === startDate.zone;
  if (isSameZone) end.addDuration(ICAL.Duration.fromSeconds(((moved ?? 0) - (original ?? 0)) / SECOND));
  const from = instantOf(start, begins, terms);
  const until = instantOf(end, component.getFirstProperty("dtend") ?? begins, terms);
  return { title, from, until: isSameZone ? until : after(from, +until - +instantOf(startDate, begins, terms)) };
}

/** The library would read a time whose zone it does not know in this machine's. */
function instantOf(time: ICAL.Time, property: ICAL.Property, { timeZone, handOverAt }: CalendarTerms): Date {
  // Outlook may write a whole day as midnight to midnight.
  if (time.isDate || /^true$/i.test(String(property.parent.getFirstPropertyValue("x-microsoft-cdo-alldayevent"))))
    return fromWallClock(
      Temporal.PlainDate.from(time.toString().slice(0, 10)).toPlainDateTime(handOverAt),
      timeZone,
    );
  if (time.zone !== ICAL.Timezone.localTimezone) return new Date(time.toUnixTime() * SECOND);
  const named = property.getFirstParameter("tzid");
  return fromWallClock(Temporal.PlainDateTime.from(wallClockOf(time)), named ? zoneCalled(named) : timeZone);
}

function wallClockOf(time: ICAL.Time): string {
  return time.isDate ? `${time.toString()}T00:00` : time.toString().replace("Z", "");
}

function zoneCalled(name: string): string {
  // Some programs put a path of their own before the zone's name.
  const zone =
    WINDOWS_ZONES.find(([known]) => known.test(name))?.[1] ??
    timeZoneName.safeParse(name.replace(/^\/.*?\/(?=[A-Z])/, "")).data;
  if (!zone) throw new Error(`it does not define its time zone, "${shorten(name, 60)}"`);
  return zone;
}
