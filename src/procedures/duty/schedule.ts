import { inZone, nextTimeOfDay, timeOfDay } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Deadline } from "../../kernel/queue/deadlines.ts";
import type { DutyDay } from "./config.ts";

/** Makes a deadline recur at one of the day's times, in a center that has configured its day. */
export function dailyAt(timeOf: (day: DutyDay) => string | undefined): NonNullable<Deadline["next"]> {
  return ({ center: { config, timeZone } }, since) => {
    const time = config.dutyDay && timeOf(config.dutyDay);
    return time ? nextTimeOfDay(since, time, timeZone) : undefined;
  };
}

/** 2026-07-15, on the center's calendar. */
export function dayOf(op: Operation, at: Date = op.now): string {
  return inZone(at, op.center.timeZone).toPlainDate().toString();
}

/** Whether the center's clock has reached this time today. */
export function isPast(op: Operation, time: string): boolean {
  return timeOfDay(op.now, op.center.timeZone) >= time;
}
