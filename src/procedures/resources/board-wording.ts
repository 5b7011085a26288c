import { describeKind } from "../../center/resource-kinds.ts";
import { DAY, describeDuration, timeOfDay } from "../../kernel/clock.ts";
import { shorten } from "../../kernel/wording/plain.ts";
import type { Board, UnitBoard } from "./board.ts";
import type { ResourceState } from "./state.ts";
import { describeStatus, isAvailable } from "./statuses.ts";
import { describeTogether, describeWhereabouts } from "./wording.ts";

const PLACE_WIDTH = 30;
/** In a text about several units, more idle resources than this are counted instead of named. */
const MOST_IDLE_NAMED = 6;

/** "on scene (Panorama Peak), FDO tracks" */
export function describeForBoard(resource: ResourceState): string {
  const { place, away, trackedBy } = resource;
  return [
    describeWhereabouts({
      ...resource,
      place: place && shorten(place, PLACE_WIDTH),
      reason: resource.reason && shorten(resource.reason, PLACE_WIDTH),
    }),
    ...(away && trackedBy === "duty-officer" ? ["FDO tracks"] : []),
  ].join(", ");
}

/** A line to a unit, with what is out first. */
export function boardAsText({ desk, units }: Board): string[] {
  const lineOf = ({ unit, dutyOfficer, resources }: UnitBoard): string => {
    const idle = resources.filter((resource) => isAvailable(resource) && !resource.away);
    const busy = resources.filter((resource) => !idle.includes(resource));
    const parts =
      units.length > 1 && idle.length > MOST_IDLE_NAMED
        ? [...describeTogether(busy, describeForBoard), `${idle.length} available`]
        : describeTogether([...busy, ...idle], describeForBoard);
    const officer = units.length === 1 && dutyOfficer ? ` (${dutyOfficer.name})` : "";
    return `${unit.name}${officer}: ${parts.join("; ") || "no resources"}`;
  };
  const shown = units.filter(({ resources }) => resources.length > 0 || units.length === 1);
  return [...(desk.outSince ? ["Dispatch is out of service."] : []), ...shown.map(lineOf)];
}

export function boardAsTable({ desk, units }: Board, now: Date, timeZone: string): string[] {
  const when = (since: Date): string => {
    const age = now.getTime() - since.getTime();
    return age < DAY ? timeOfDay(since, timeZone) : describeDuration(age);
  };
  const cellsOf = ({
    id,
    kind,
    type,
    status,
    since,
    trackedBy,
    place,
    reason,
    eta,
    heldFor,
  }: ResourceState): string[] => [
    id,
    type ? `${describeKind(kind)} ${type}` : describeKind(kind),
    heldFor ? "held" : describeStatus(status),
    since ? when(since) : "-",
    trackedBy === "center" ? "center" : "FDO",
    [
      place,
      reason,
      eta && `ETA ${timeOfDay(eta, timeZone)}`,
      heldFor && `recommended for ${heldFor.code} (${heldFor.place})`,
    ]
      .filter(Boolean)
      .join(", "),
  ];
  const heading = ["Resource", "Kind", "Status", "Since", "Tracked", "Where"];
  const rows = [heading, ...units.flatMap(({ resources }) => resources.map(cellsOf))];
  const widths = heading.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const align = (cells: readonly string[]): string =>
    cells
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join("  ")
      .trimEnd();

  const onCall = desk.onCall ? ` On call: ${desk.onCall.name}.` : "";
  return [
    ...(desk.outSince ? [`Dispatch is out of service (${when(desk.outSince)}).${onCall}`] : []),
    align(heading),
    ...units.flatMap(({ unit, dutyOfficer, resources }) => [
      `-- ${unit.name}${dutyOfficer ? `, duty officer ${dutyOfficer.name}` : ""}`,
      ...resources.map(cellsOf).map(align),
    ]),
  ];
}
