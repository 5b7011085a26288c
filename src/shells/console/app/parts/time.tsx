import type { JSX } from "preact";
import { useSession } from "../session.ts";

const formats = new Map<string, Intl.DateTimeFormat>();

function format(at: number, options: Intl.DateTimeFormatOptions): string {
  const key = JSON.stringify(options);
  const formatter = formats.get(key) ?? new Intl.DateTimeFormat("en-US", { hourCycle: "h23", ...options });
  formats.set(key, formatter);
  return formatter.format(at);
}

/** 24-hour time in the center's zone, with the date unless it is today's. */
export function Time({ at, seconds }: { at: string | number; seconds?: boolean }): JSX.Element {
  const { now, overview } = useSession();
  const { timeZone } = overview.center;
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

/** The time since `at`, or left until it. It ticks. */
export function Span({ at }: { at: string }): JSX.Element {
  return <span class="span">{describeSpan(Math.abs(useSession().now - Date.parse(at)))}</span>;
}
