import { log } from "../../kernel/operations/log.ts";
import { tellDispatch } from "../../paging/notices.ts";
import { toPerson } from "../../paging/recipients.ts";
import { statusesChanged } from "../resources/statusing.ts";
import { answeringFor } from "./everyone.ts";
import { incidentOfReport } from "./store.ts";
import { describeIncident } from "./wording.ts";

/** During fast attack, each resource that arrives is told to take command, until one has. Dispatch can radio it. */
export const promptNextToArrive = statusesChanged.on(async (op, { changes }) => {
  const arrived = changes
    .filter(({ before, after }) => after.status === "on-scene" && before.status !== "on-scene")
    .map(({ after }) => after);
  for (const reportId of new Set(arrived.map((resource) => resource.reportId))) {
    const incident = reportId ? await incidentOfReport(op, reportId) : undefined;
    const attacker = incident?.facts.fastAttack;
    const next = arrived.filter((resource) => resource.reportId === reportId && resource.id !== attacker);
    if (!incident || incident.closedAt || !attacker || next.length === 0) continue;

    const resources = next.map(({ id }) => id).join(" ");
    const { person } = op.actor;
    const crews = [...(await answeringFor(op, next)), ...(person ? [toPerson(person)] : [])];
    await log(op, "incident.take-command", `${resources} told to take command`, incident.id);
    await tellDispatch(
      op,
      {
        title: `${resources}: take command of ${incident.code}`,
        priority: "announcement",
        template: "incident-take-command",
        variables: { resources, attacker, incident: describeIncident(incident), number: incident.code },
      },
      crews,
    );
  }
});
