import { means, termsOf } from "../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { statusesReported } from "../resources/passing-on.ts";
import { incidentOf } from "./crews.ts";
import { echo } from "./echoes.ts";
import { decide } from "./store.ts";
import type { Incident } from "./tables.ts";
import { heed } from "./word.ts";
import { describeIncident } from "./wording.ts";

export async function recordSizeUp(op: Operation, incident: Incident, sizeUp: string, from = ""): Promise<string> {
  const now = await decide(op, incident, { event: "size-up", text: `Size-up: ${sizeUp}`, facts: { sizeUp } });
  const told = await echo(op, now, { title: "Size-up", template: "incident-size-up", variables: { sizeUp, from } });
  return `Size-up recorded for ${describeIncident(now)}. ${told}`;
}

/** What is said after "on scene" is the size-up, unless it is about the writer. */
export const takeSizeUps = statusesReported.on(async (op, { changes, notes, told }) => {
  const arrived = changes
    .map(({ after }) => after)
    .filter(
      ({ status, note }) =>
        status === "on-scene" && note && !termsOf(note).some((term) => means(term, "reason", "off-duty")),
    );
  for (const first of arrived) {
    const incident = told.includes(first.id) ? undefined : await incidentOf(op, first);
    if (!incident || incident.closedAt || !first.note) continue;
    const ids = arrived
      .filter(({ reportId, note }) => reportId === first.reportId && note === first.note)
      .map(({ id }) => id);
    told.push(...ids);
    notes.push(
      await recordSizeUp(op, incident, first.note, ids.join(" ")),
      ...(await heed(op, incident, first.note)),
    );
  }
});
