import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { findPosition, hasPartOfLegal } from "../../places/find.ts";
import { describeLegal, readLegalFully } from "../../places/legal.ts";
import type { Waypoint } from "../../places/waypoint.ts";
import { locate } from "../smoke/locating.ts";
import type { Placing } from "../smoke/position.ts";
import { describePosition, isEstimated, type MapContext, type Position, place } from "../smoke/position.ts";
import { decide } from "./store.ts";
import type { Incident } from "./tables.ts";
import { nameOf } from "./wording.ts";

/** What a correction may say beside a position, and still be of where the fire is. "Staging is at" is not. */
const OF_THE_FIRE = new Set(
  "the its it s fire smoke legal location position coordinates coords gps lat long is in at to now new correct corrected actually should be read".split(
    " ",
  ),
);

/** As it was placed when it was reported or, if the center had no map then, by today's. */
export function positionOf(
  context: MapContext,
  { facts, legal }: Pick<Incident, "facts" | "legal">,
): Position | undefined {
  return (
    facts.position ?? place(context, { legal, point: legal.kind === "coordinates" ? legal : undefined }).position
  );
}

/** Moves an incident if a correction gives its position and nothing else. Gives what its writer should be told. */
export async function followPosition(op: Operation, incident: Incident, correction: string): Promise<string[]> {
  const found = findPosition(correction);
  const reading = readLegalFully(correction);
  const others =
    correction
      .replace(found ?? "", "")
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? [];
  if (!found) return hasPartOfLegal(correction) ? [askForWholeLegal(incident, correction)] : [];
  if (reading.hasOtherWords && !others.every((word) => OF_THE_FIRE.has(word)))
    return [`Its pin has not moved. If that is where the fire is, send: CORRECT ${incident.code} ${found}`];
  const { report } = incident.facts;
  const { legal, position, warnings } = locate(op, { location: report?.location ?? "", legal: found });
  await decide(op, incident, {
    event: "moved",
    text: `It is now at ${describeLegal(legal)}`,
    facts: { position, report: report && { ...report, legal: found } },
    legal,
  });
  return [`Incident ${incident.code} is now at ${describeLegal(legal)}.`, ...warnings];
}

/** "Sec 35" is most likely in the township that was reported, but only its writer knows. */
function askForWholeLegal({ code, legal }: Incident, correction: string): string {
  const whole = legal.kind === "plss" && findPosition(`T${legal.township} R${legal.range} ${correction}`);
  return `Its pin has not moved. To move it, send the whole legal${whole ? `: CORRECT ${code} ${whole}` : "."}`;
}

export function waypointOf(context: MapContext, incident: Incident): Waypoint {
  const { code, facts, legal, openedAt } = incident;
  const position = positionOf(context, incident);
  if (!position) {
    const why =
      legal.kind === "plss"
        ? "its legal is not on the center's map"
        : "it has no legal or coordinates that were read";
    throw new Refusal("not-found", `Incident ${code} has no position: ${why}.`);
  }
  return {
    latitude: position.latitude,
    longitude: position.longitude,
    name: `${code} ${nameOf(incident)}${isEstimated(position) ? " (approximate)" : ""}`,
    description: [
      incident.place,
      position.legal && describePosition(position),
      position.radiusMiles > 0 && "The pin is the middle of the legal, and not the fire itself.",
      facts.report?.remarks,
      ...(facts.corrections ?? []).map((text) => `Corrected: ${text}`),
    ]
      .filter(Boolean)
      .join("\n"),
    time: openedAt,
    outline: outlineOf(context, incident),
  };
}

export function outlineOf(context: MapContext, { facts, legal }: Incident): Placing["outline"] {
  // The report's own words have the meridian and the quarters.
  return place(context, facts.report ? readLegalFully(facts.report.legal) : { legal }).outline;
}
