import { z } from "zod";
import { clean } from "../wording/plain.ts";

export const BODY_LIMIT_BYTES = 128 * 1024;
/** A command, a free-text page, a location or remarks. */
export const TEXT_LIMIT = 4000;

/** Text that a user typed, of at most `limit` characters. */
export function typedText(limit = TEXT_LIMIT): z.ZodType<string, string> {
  return z.string().max(limit, `is over the limit of ${limit} characters`).overwrite(clean);
}
