import { isDispatcher } from "../../center/actors.ts";
import { findResource } from "../../center/call-signs.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { tellDispatch } from "../../paging/notices.ts";
import { toPerson } from "../../paging/recipients.ts";
import { statusesReported } from "../resources/passing-on.ts";
import type { ResourceState } from "../resources/state.ts";
import { statusesChanged } from "../resources/statusing.ts";
import { incidentOf } from "./crews.ts";
import { answeringFor } from "./everyone.ts";
import { decide, incidentOfReport, resourcesOf } from "./store.ts";
import type { Facts, Incident } from "./tables.ts";
import { describeIncident } from "./wording.ts";

/** During fast attack, each resource that arrives is told to take command, until one has. Dispatch can radio it. */
export const promptNextToArrive = statusesChanged.on(async (op, { changes }) => {
  const arrived = changes
    .filter(({ before, after }) => after.status === "on-scene" && before.status !== "on-scene")
    .map(({ after }) => after);
  for (const reportId of new Set(arrived.map((resource) => resource.reportId))) {
    const incident = reportId ? await incidentOfReport(op, reportId) : undefined;
    const attacker =
      incident &&
      (await attackerAmong(
        op,
        incident,
        arrived.filter((resource) => resource.reportId === reportId),
      ));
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

/** Someone who went into fast attack before giving their status is not the next to arrive when they do give it. */
async function attackerAmong(
  op: Operation,
  incident: Incident,
  arrived: readonly ResourceState[],
): Promise<string | undefined> {
  const { fastAttack } = incident.facts;
  const [first] = arrived;
  if (!fastAttack || !first || findResource(op.center, fastAttack)) return fastAttack;
  const isFirstThere = (await resourcesOf(op, incident)).every(
    ({ id, status }) => status !== "on-scene" || arrived.some((one) => one.id === id),
  );
  const isTheirs = fastAttack === op.actor.name || (isDispatcher(op.actor) && isFirstThere);
  if (!isTheirs) return fastAttack;
  await decide(op, incident, {
    event: "fast-attack",
    text: `${first.id} is in fast attack`,
    facts: { fastAttack: first.id },
  });
  return first.id;
}

/** Once staging is set up, whatever arrives without a supervisor waits there. */
export const holdInStaging = statusesReported.on(async (op, { changes, notes }) => {
  for (const { before, after } of changes) {
    const incident =
      after.status === "on-scene" && before.status !== "on-scene" ? await incidentOf(op, after) : undefined;
    if (!incident?.facts.staging || incident.closedAt || isSupervised(incident.facts, after.id)) continue;
    const { place } = incident.facts.staging;
    notes.push(`${after.id} has no supervisor yet: hold in staging${place && ` (${place})`} until assigned.`);
  }
});

function isSupervised({ supervisors = [] }: Facts, resourceId: string): boolean {
  return supervisors.some(({ resourceIds }) => resourceIds.includes(resourceId));
}
