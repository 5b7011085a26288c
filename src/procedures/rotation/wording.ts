import { inZone, timeOfDay } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { shorten } from "../../kernel/wording/plain.ts";
import type { Backfill, Order } from "./tables.ts";

type CenterTime = Pick<Operation, "center" | "now">;

const INCIDENT_WIDTH = 40;

export const BACKFILL_WORDS: Record<Backfill, string> = {
  authorized: "authorized",
  "not-authorized": "NOT authorized",
  unstated: "not stated",
};

/** "E-12 Example Creek" */
export function describeOrder({ requestNumber, incident }: Pick<Order, "requestNumber" | "incident">): string {
  return `${requestNumber} ${shorten(incident, INCIDENT_WIDTH)}`;
}

/** "Jul 29", with the year if it is not this one. */
export function describeDay({ center, now }: CenterTime, at: Date): string {
  const day = inZone(at, center.timeZone).toPlainDate();
  const year = day.year === inZone(now, center.timeZone).year ? undefined : "numeric";
  return day.toLocaleString("en-US", { month: "short", day: "numeric", year });
}

/** "16:12" if that is today, and otherwise "Jul 29 16:12". */
export function describeWhen(op: CenterTime, at: Date): string {
  const day = describeDay(op, at);
  return `${day === describeDay(op, op.now) ? "" : `${day} `}${timeOfDay(at, op.center.timeZone)}`;
}

/** Ends a sentence, with the note if there is one. */
export function withNote(sentence: string, note: string): string {
  return note ? `${sentence}: ${note}${/[.!?]$/.test(note) ? "" : "."}` : `${sentence}.`;
}
