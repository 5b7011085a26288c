import { isAsWritten, whether, which } from "../../conversation/unsure.ts";
import { lexiconOf } from "../../conversation/vocabulary/names.ts";
import { means, termsOf, wordsBetween } from "../../conversation/vocabulary/terms.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { pageStandingDown } from "../../paging/events.ts";
import { closePage } from "../../paging/pages.ts";
import { isPerson, type Recipient } from "../../paging/recipients.ts";
import { callOutsAbout, endCallOut } from "../call-outs/store.ts";
import { mayBeComing } from "../call-outs/tally.ts";
import { releaseIncident } from "../duty/night/following.ts";
import { endHolds } from "../resources/holds.ts";
import { isCommitted } from "../resources/statuses.ts";
import { everyoneOn, pagesOf } from "./everyone.ts";
import { watchRelief } from "./relief.ts";
import type { Decision } from "./store.ts";
import { decide, incidentById, reportIdsOf, resourcesOf } from "./store.ts";
import type { Disposition, Incident } from "./tables.ts";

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
  { outcome, text, facts }: Pick<Decision, "text" | "facts"> & { outcome: Disposition },
): Promise<Closing> {
  const incident = await decide(op, open, {
    event: "closed",
    text: `Closed: ${text}`,
    facts,
    columns: { closedAt: op.now, outcome },
  });
  const reportIds = await reportIdsOf(op, incident);
  const callOuts = (await callOutsAbout(op, reportIds)).filter(({ endedAt }) => !endedAt);
  for (const callOut of callOuts) await endCallOut(op, callOut, "the incident was closed");
  for (const { id, code, closedAt } of await pagesOf(op, incident))
    if (code !== null && !closedAt) await closePage(op, id, "the incident was closed");
  for (const id of reportIds) await releaseIncident(op, id);
  await watchRelief(op, incident);

  const resources = await resourcesOf(op, incident);
  await endHolds(op, resources);
  const committed = resources.filter(isCommitted).map(({ id }) => id);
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
  await requireWhole(op, open, reason);
  const onIt = await everyoneOn(op, open);
  const { calledOut, prompt } = await closeIncident(op, open, {
    outcome: "stood-down",
    text: `stood down${reason && ` (${reason})`}`,
  });
  const everyone = [...onIt, ...calledOut];
  to.push(...everyone.filter((recipient) => !isPerson(recipient, op.actor.id)));
  notes.push(`Incident ${open.code} is closed.`, ...(prompt ? [prompt] : []));
});

/** Words that take back some of a page, or some of those whom it sent. */
const A_PART =
  /\b(?:only|except|keep|correction|use|instead)\b|^(?:for|my|(?:the |that |wrong )?(?:last|location|legal|address|directions|coord\w*|freq\w*))\b/i;

/** "Disregard 1042 for 642 only" turns one engine round, and must not close the fire. */
async function requireWhole(op: Operation, { code }: Incident, reason: string): Promise<void> {
  const terms = termsOf(reason, lexiconOf(op.center));
  const named = terms.filter((term) => means(term, "resource"));
  const isQualified = /\b(?:only|just|except|but|keeps?|continu\w+|still)\b|^for\b/i.test(reason);
  if (
    op.actor.hasConfirmed ||
    !(isAsWritten(op) ? named.length > 0 && isQualified : named.length > 0 || A_PART.test(reason))
  )
    return;
  const all = { label: `stand ALL down and CLOSE ${code}`, commands: [`disregard ${code} ${reason}`] };
  // Those in its first clause, unless that says who is to go on.
  const end = terms.findIndex((term, at) => (at > 0 && term.gap !== "") || means(term, "negation"));
  const first = terms.slice(0, end < 0 ? undefined : end);
  const ids = /keep|continu|still/i.test(wordsBetween(reason, first))
    ? []
    : first.flatMap(({ ids }) => ids?.resource ?? []);
  if (ids.length === 0) throw whether(all.label, `disregard ${code} ${reason}`);
  throw which([{ label: `release only ${ids.join(" ")}`, commands: [`release ${ids.join(" ")} ${code}`] }, all]);
}
