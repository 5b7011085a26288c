import { shorten } from "../../kernel/wording/plain.ts";
import { describeLegal } from "../../places/legal.ts";
import type { Disposition, Incident } from "./tables.ts";

const PLACE_LIMIT = 50;

type Named = Pick<Incident, "code" | "place" | "facts">;

/** Without its number, which in a page that takes an answer would pass for the code to answer with. */
export function nameOf({ place, facts }: Named): string {
  return facts.name ?? shorten(place, PLACE_LIMIT);
}

/** For those who have not had its smoke report: "Panorama (Estes Park, Panorama Peak, T5N R71W Sec 36)". */
export function nameAndPlaceOf({ place, facts, legal }: Named & Pick<Incident, "legal">): string {
  const where = [place, describeLegal(legal)].filter(Boolean).join(", ");
  return facts.name ? `${facts.name} (${where})` : where;
}

/** "1042 (Panorama)" */
export function describeIncident(incident: Named): string {
  return `${incident.code} (${nameOf(incident)})`;
}

export function describeDisposition(outcome: Disposition): string {
  return outcome.replaceAll("-", " ");
}
