import type { JSX } from "preact";
import { useLive } from "../live.ts";

const SECONDS_MATTER_MS = 180_000;

const formats = new Map<string, Intl.DateTimeFormat>();

function format(at: number, options: Intl.DateTimeFormatOptions): string {
  const key = JSON.stringify(options);
  const formatter = formats.get(key) ?? new Intl.DateTimeFormat("en-US", { hourCycle: "h23", ...options });
  formats.set(key, formatter);
  return formatter.format(at);
}

/** 24-hour time in the center's zone, with the date unless it is today's. */
export function Time({ at, seconds }: { at: string | number; seconds?: boolean }): JSX.Element {
  const { now, timeZone } = useLive();
  const moment = new Date(at).getTime();
  const [day, today] = [moment, now].map((time) =>
    format(time, { timeZone, year: "2-digit", month: "short", day: "numeric" }),
  );
  const time = format(moment, {
    timeZone,
    hour: "2-digit",
    minute: "2-digit",
    ...(seconds && { second: "2-digit" }),
  });
  return (
    <time dateTime={new Date(moment).toISOString()}>{day === today ? time : `${day?.split(",")[0]} ${time}`}</time>
  );
}

export function describeSpan(ms: number): string {
  const seconds = Math.max(0, Math.round(ms / 1000));
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  if (hours >= 48) return `${Math.floor(hours / 24)} d ${hours % 24} h`;
  if (hours > 0) return `${hours} h ${minutes} min`;
  return minutes > 0 ? `${minutes} min ${String(seconds % 60).padStart(2, "0")} s` : `${seconds} s`;
}

/** The time since `at`: to the second, for as long as seconds matter. */
export function Span({ at }: { at: string }): JSX.Element {
  const ms = useLive().now - Date.parse(at);
  return <span class="span">{ms < SECONDS_MATTER_MS ? describeSpan(ms) : briefly(ms)}</span>;
}

/** "1h 12m", where there is little room. */
function briefly(ms: number): string {
  return ms < 60_000
    ? "<1m"
    : describeSpan(ms)
        .replace(/ \d\d s$/, "")
        .replace(/ (d|h|m)(?:in)?\b/g, "$1");
}

/** The time since `at`, to the minute. */
export function Age({ at }: { at: string }): JSX.Element {
  return <span class="span">{briefly(useLive().now - Date.parse(at))}</span>;
}

export function TimeLeft({ until, isBrief }: { until: string; isBrief?: boolean }): JSX.Element {
  const ms = Date.parse(until) - useLive().now;
  return <span class="span">{ms > 0 ? `${(isBrief ? briefly : describeSpan)(ms)} left` : "OVERDUE"}</span>;
}
