import { Temporal } from "temporal-polyfill";
import { z } from "zod";
import { fromWallClock } from "../../kernel/clock.ts";
import { SetupError } from "../../kernel/errors.ts";
import { typedText } from "../../kernel/operations/limits.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { shorten } from "../../kernel/wording/plain.ts";

/** Room for a workbook of a few thousand rows, in base64. */
export const UPLOAD_LIMIT_BYTES = 4 * 1024 * 1024;

/** A file that someone has chosen, as a route takes it. */
export const upload = z.object({
  name: typedText(200).default("the file"),
  content: z.base64().describe("The file, in base64"),
});

/** What importing a file has changed, or would. */
export const importReport = z.object({
  changes: z.array(z.string()),
  unchanged: z.int(),
  problems: z.array(z.string()).describe("What cannot be applied. It blocks nothing else"),
  notes: z.array(z.string()),
});

export type ImportReport = z.output<typeof importReport>;

/** Reads an uploaded file. What is wrong with the whole of it is a refusal. */
export function readUpload<T>(
  { name, content }: z.output<typeof upload>,
  read: (file: string, bytes: Buffer) => Promise<T>,
): Promise<T> {
  return read(name, Buffer.from(content, "base64")).catch((error: unknown) => {
    throw error instanceof SetupError ? new Refusal("invalid", error.message) : error;
  });
}

/** An ISO time. One with no offset is on the center's clock, and a date alone is its midnight. */
export function requireMoment({ center }: Pick<Operation, "center">, field: string, typed: string): Date {
  try {
    const hasOffset = /T.*(?:Z|[+-]\d\d:?\d\d)$/i.test(typed);
    const at = hasOffset
      ? new Date(Temporal.Instant.from(typed).epochMilliseconds)
      : fromWallClock(Temporal.PlainDateTime.from(typed), center.timeZone);
    if (/^\d{4}-/.test(typed) && at.getUTCFullYear() >= 1970) return at;
  } catch {
    // It is refused below.
  }
  throw new Refusal(
    "invalid",
    `Nothing changed: ${field}, "${shorten(typed, 40)}", is not a time. Write it as 2026-07-15T18:00.`,
  );
}
