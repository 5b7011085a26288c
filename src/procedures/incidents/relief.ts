import { after, describeDuration } from "../../kernel/clock.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { clearDeadline, type Deadline, setDeadline } from "../../kernel/queue/deadlines.ts";
import { dispatchers } from "../../paging/notices.ts";
import { closePage, pageById } from "../../paging/pages.ts";
import { sendChased } from "../../paging/questions/chase.ts";
import { resolveAudience, toPerson } from "../../paging/recipients.ts";
import { incidentSettingsOf } from "./config.ts";
import { pagesOf } from "./everyone.ts";
import { incidentById } from "./store.ts";
import type { Incident } from "./tables.ts";
import { nameOf } from "./wording.ts";

const KIND = "incident-relief";
/** The type that local responders hold for a limited time. */
const HELD_TYPE = 4;

/** When a Type 4 incident must have been relieved, counted from its report or its last relief. */
export function reliefDueAt(op: Operation, { facts, openedAt, closedAt }: Incident): Date | undefined {
  if (closedAt || facts.type !== HELD_TYPE) return undefined;
  const since = facts.relievedAt ? new Date(facts.relievedAt) : openedAt;
  return after(since, incidentSettingsOf(op.center.config).relief.within);
}

/** Call when an incident's type, relief or closing has changed. An alarm that no longer holds stops being chased. */
export async function watchRelief(op: Operation, incident: Incident): Promise<void> {
  const dueAt = reliefDueAt(op, incident);
  const warnAt = dueAt && after(dueAt, -incidentSettingsOf(op.center.config).relief.warnBefore);
  if (warnAt) await setDeadline(op, reliefDue, incident.id, warnAt);
  else await clearDeadline(op, reliefDue, incident.id);
  for (const { id, kind, closedAt } of await pagesOf(op, incident))
    if (kind === KIND && !closedAt) await closePage(op, id, "the incident's relief has changed");
}

/** Fires as the limit nears, and once more when it is reached. */
export const reliefDue: Deadline = {
  kind: "incident.relief",
  keepsItsDate: true,
  async fire(op, id) {
    const incident = await incidentById(op, id);
    const dueAt = incident && reliefDueAt(op, incident);
    if (!incident || !dueAt) return;
    const overdue = dueAt <= op.now;
    if (!overdue) await setDeadline(op, reliefDue, id, dueAt);

    const { within } = incidentSettingsOf(op.center.config).relief;
    const held = describeDuration(within + op.now.getTime() - dueAt.getTime());
    const { dutyOfficers } = await pageById(op, id);
    const officers = await resolveAudience(
      op,
      dutyOfficers.map(({ unitId }) => ({ kind: "duty-officer", id: unitId })),
    );
    const commander = op.center.person(incident.commanderId);
    await log(op, "incident.relief-due", `Held ${held} as Type ${HELD_TYPE} without relief`, id);
    await sendChased(op, {
      kind: KIND,
      title: `Relief ${overdue ? "overdue" : "due"}: ${nameOf(incident)}`,
      to: [...officers, ...(commander ? [toPerson(commander)] : []), ...(await dispatchers(op))],
      wording: { template: KIND, variables: { incident: nameOf(incident), number: incident.code, held, overdue } },
      about: id,
    });
  },
};
