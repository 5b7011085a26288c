import { toGsm } from "../kernel/wording/gsm.ts";
import { oneLine } from "../kernel/wording/plain.ts";
import { readCoordinates } from "./coordinates.ts";
import { readPlss } from "./plss.ts";
import type { Legal } from "./types.ts";

/** Reads township, range and section, or latitude and longitude. It never guesses: in doubt, it is unread. */
export function readLegal(typed: string): Legal {
  const text = toGsm(oneLine(typed)).toUpperCase();
  if (!text) return { kind: "unread", reason: "none was given" };
  return readPlss(text) ?? readCoordinates(text);
}

/** As it would be written in a page. Empty for one that was not read. */
export function describeLegal(legal: Legal): string {
  if (legal.kind === "plss") return `T${legal.township} R${legal.range} Sec ${legal.sections.join(", ")}`;
  return legal.kind === "coordinates" ? `${legal.latitude}, ${legal.longitude}` : "";
}
