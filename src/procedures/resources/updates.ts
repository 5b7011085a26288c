import { isAsWritten, type Unsure, whether, which } from "../../conversation/unsure.ts";
import { learn } from "../../conversation/vocabulary/names.ts";
import { isUnknown, termsOf } from "../../conversation/vocabulary/terms.ts";
import { timeOfDay } from "../../kernel/clock.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { requireOwn } from "./access.ts";
import type { Call } from "./calls.ts";
import { destinationOf, readCalls } from "./calls.ts";
import type { Report } from "./reading.ts";
import { findReport } from "./reports.ts";
import { readResources } from "./state.ts";
import { describeStatus, isCommitted } from "./statuses.ts";
import type { StatusUpdate } from "./statusing.ts";

const PLACE_LIMIT = 200;
const MOST_CALLS_OFFERED = 2;

/** What reports come to, with each resource on its call. Unless they are sure, `command` is asked about. */
export async function updatesOf(
  op: Operation,
  reports: readonly Report[],
  command: string,
): Promise<StatusUpdate[]> {
  const resources = await readResources(op);
  const calls = reports.some(isCommitted) ? await readCalls(op, resources) : [];
  const updates: StatusUpdate[] = [];
  let isSure = reports.every((report) => report.isSure);
  let doubt: Unsure | undefined;
  for (const report of reports) {
    const { resourceIds, isSure: _, isNewPlace, ...move } = report;
    const named = resources.filter(({ id }) => resourceIds.includes(id));
    await requireOwn(op, named);
    if (move.place && move.place.length > PLACE_LIMIT)
      throw new Refusal("invalid", `Nothing changed: the place is over the limit of ${PLACE_LIMIT} characters.`);
    // A closed incident is no call, but its number is still no place.
    const numbered = move.place && isCommitted(move) ? await findReport(op, move.place) : undefined;

    for (const resource of named) {
      const { call, maybe = [] } = isCommitted(move) ? destinationOf(op, calls, resource, move.place) : {};
      const to = call ?? (numbered && { place: numbered.place, reportId: numbered.id });
      const isApart = !to && maybe.length > 0 && op.actor.hasConfirmed;
      updates.push({
        id: resource.id,
        ...move,
        ...(to && { place: to.place, reportId: to.reportId }),
        ...(isApart && { reportId: null }),
      });
      if (to) continue;
      if (isAsWritten(op)) {
        if (move.place && isNewPlace && termsOf(move.place).some(isUnknown)) await learn(op, move.place, "place");
      } else if (maybe.length > 0) doubt ??= whichCall(op, reports, report, [...new Set(maybe)]);
      else isSure &&= !isNewPlace;
    }
  }
  if (!isSure && !op.actor.hasConfirmed) {
    const said = reports.map(
      ({ resourceIds, status, place }) =>
        `${resourceIds.join(" ")} ${describeStatus(status)} now${place ? ` at "${place}"` : ""}`,
    );
    throw whether(`record ${said.join(", ")}`, command, { isStatus: true });
  }
  if (doubt) throw doubt;
  return updates;
}

function whichCall(op: Operation, reports: readonly Report[], doubtful: Report, calls: readonly Call[]): Unsure {
  const at = (place: string | undefined): string[] => [
    `status ${reports.map((report) => asWords(op, report === doubtful ? { ...report, place } : report)).join("; ")}`,
  ];
  const offered = calls.slice(0, MOST_CALLS_OFFERED).map(({ code, place }) => ({
    label: `${calls.length > 1 ? "" : `${describeStatus(doubtful.status)} at `}${code ? `${code} (${place.split(", ").at(-1)})` : place}`,
    commands: at(String(code ?? place)),
    isStatus: true,
  }));
  return which([...offered, { label: "another call", commands: at(doubtful.place) }]);
}

export function asWords({ center }: Operation, { resourceIds, status, place, eta, reason, note }: Report): string {
  const opening = [...resourceIds, describeStatus(status), place].filter(Boolean).join(" ");
  return [opening, eta && `eta ${timeOfDay(eta, center.timeZone)}`, reason ?? note].filter(Boolean).join(", ");
}
