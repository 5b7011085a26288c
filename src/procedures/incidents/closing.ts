import type { Operation } from "../../kernel/operations/operation.ts";
import { pageStandingDown } from "../../paging/events.ts";
import { closePage } from "../../paging/pages.ts";
import { isPerson, type Recipient } from "../../paging/recipients.ts";
import { callOutsAbout, endCallOut } from "../call-outs/store.ts";
import { mayBeComing } from "../call-outs/tally.ts";
import { releaseIncident } from "../duty/night/closing.ts";
import { isCommitted } from "../resources/statuses.ts";
import { everyoneOn, pagesOf } from "./everyone.ts";
import { watchRelief } from "./relief.ts";
import { decide, incidentById, reportIdsOf, resourcesOf } from "./store.ts";
import type { Disposition, Incident } from "./tables.ts";
import { describeDisposition } from "./wording.ts";

export interface Closing {
  readonly incident: Incident;
  /** Those who were called out for it, and may be on their way. */
  readonly calledOut: readonly Recipient[];
  /** Asks for the status of its resources. Empty if none is committed. */
  readonly prompt: string;
}

/** Closes an incident and stops its pages. It tells nobody, and leaves its resources' status for a person to give. */
export async function closeIncident(
  op: Operation,
  open: Incident,
  outcome: Disposition,
  note: string,
): Promise<Closing> {
  const incident = await decide(op, open, {
    event: "closed",
    text: `Closed: ${describeDisposition(outcome)}${note && ` (${note})`}`,
    columns: { closedAt: op.now, outcome },
  });
  const reportIds = await reportIdsOf(op, incident);
  const callOuts = (await callOutsAbout(op, reportIds)).filter(({ endedAt }) => !endedAt);
  for (const callOut of callOuts) await endCallOut(op, callOut, "the incident was closed");
  for (const { id, code, closedAt } of await pagesOf(op, incident))
    if (code !== null && !closedAt) await closePage(op, id, "the incident was closed");
  for (const id of reportIds) await releaseIncident(op, id);
  await watchRelief(op, incident);

  const committed = (await resourcesOf(op, incident)).filter(isCommitted).map(({ id }) => id);
  return {
    incident,
    calledOut: callOuts.flatMap(mayBeComing),
    prompt: committed.length > 0 ? `Still committed. When released: STATUS ${committed.join(" ")} RETURNING` : "",
  };
}

/** The stand-down is the one message that everyone gets. */
export const closeWhenStoodDown = pageStandingDown.on(async (op, { page, reason, to, notes }) => {
  const open = await incidentById(op, page.id);
  if (!open || open.closedAt) return;
  const { incident, calledOut, prompt } = await closeIncident(op, open, "stood-down", reason);
  const everyone = [...(await everyoneOn(op, incident)), ...calledOut];
  to.push(...everyone.filter((recipient) => !isPerson(recipient, op.actor.id)));
  if (prompt) notes.push(prompt);
});
