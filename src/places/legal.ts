import { oneLine } from "../kernel/wording/plain.ts";
import { readAmongWords } from "./reading/among-words.ts";
import { readAngles } from "./reading/angles.ts";
import { fold } from "./reading/fold.ts";
import { type Legal, type Reading, unread } from "./types.ts";

const NEITHER = unread("it is neither township, range and section nor a valid latitude and longitude");

/** Reads township, range and section, or coordinates in any notation. It never guesses: in doubt, it is unread. */
export function readLegal(typed: string): Legal {
  return readLegalFully(typed).legal;
}

/** As `readLegal`, with the meridian, the quarters, and any coordinates that stand beside a legal. */
export function readLegalFully(typed: string): Reading {
  const text = fold(oneLine(typed));
  if (!text) return { legal: unread("none was given") };
  const whole = readAngles(text);
  if (whole?.kind === "unread") return { legal: whole };
  if (whole) return { legal: whole, point: whole, hasOtherWords: /APPROX|~/.test(text) };
  // With no words to account for the other numbers, a pair among them cannot be trusted.
  if (/^[\d\s.,+-]+$/.test(text) && !/\d{6}/.test(text)) return { legal: NEITHER };
  return readAmongWords(text)?.reading ?? { legal: NEITHER };
}

/** As it would be written in a page. Empty for one that was not read. */
export function describeLegal(legal: Legal): string {
  if (legal.kind === "plss") return `T${legal.township} R${legal.range} Sec ${legal.sections.join(", ")}`;
  return legal.kind === "coordinates" ? `${legal.latitude}, ${legal.longitude}` : "";
}
