import { shorten } from "../text/plain.ts";
import type { Incident, Outcome } from "./tables.ts";

const PLACE_LIMIT = 50;

type Named = Pick<Incident, "code" | "place" | "facts">;

/** Without its number, which in a page that takes an answer would pass for the code to answer with. */
export function nameOf({ place, facts }: Named): string {
  return facts.name ?? shorten(place, PLACE_LIMIT);
}

/** For those who have not had its smoke report: "Panorama (Estes Park, Panorama Peak)". */
export function nameAndPlaceOf({ place, facts }: Named): string {
  return facts.name ? `${facts.name} (${place})` : place;
}

/** "1042 (Panorama)" */
export function describeIncident(incident: Named): string {
  return `${incident.code} (${nameOf(incident)})`;
}

export function describeOutcome(outcome: Outcome): string {
  return outcome.replaceAll("-", " ");
}
