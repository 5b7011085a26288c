import { isDispatcher } from "../../center/actors.ts";
import type { Resource } from "../../center/resources.ts";
import { takeCode } from "../../conversation/command.ts";
import { NotUnderstood } from "../../conversation/unsure.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { confirm } from "../../paging/confirmation.ts";
import { dutyOfficerOf } from "../../paging/duty-officers.ts";
import { renderText } from "../../paging/media.ts";
import { tell } from "../../paging/notices.ts";
import type { SentPage } from "../../paging/pages.ts";
import { closePage } from "../../paging/pages.ts";
import { sendChased } from "../../paging/questions/chase.ts";
import { isDutyOfficer } from "../../paging/questions/rule.ts";
import type { Recipient } from "../../paging/recipients.ts";
import { asAnyone, isPerson, resolveAudience, toPerson } from "../../paging/recipients.ts";
import { callsNamed, readCalls } from "../resources/calls.ts";
import { crewsOf } from "../resources/crews.ts";
import { statusesGiven, statusesReported } from "../resources/passing-on.ts";
import { asksFor, SEND } from "../resources/reports.ts";
import type { ResourceState } from "../resources/state.ts";
import { isFor } from "../resources/state.ts";
import { isCommitted } from "../resources/statuses.ts";
import { describeWhereabouts } from "../resources/wording.ts";
import type { Draft } from "../smoke/draft.ts";
import { pageOf } from "../smoke/wording.ts";
import { echo, news, noticeOf } from "./echoes.ts";
import { pagesOf } from "./everyone.ts";
import { officersOf } from "./paging.ts";
import { redraft } from "./report.ts";
import { decide, incidentOfReport } from "./store.ts";
import type { Incident } from "./tables.ts";
import { describeIncident, nameOf } from "./wording.ts";

/** The incident that a resource is held for, or committed to. */
export async function incidentOf(op: Operation, resource: ResourceState): Promise<Incident | undefined> {
  const reportId = resource.heldFor?.id ?? (isCommitted(resource) ? resource.reportId : null);
  return reportId ? incidentOfReport(op, reportId) : undefined;
}

/** The number in `to 1042` or `from the poudre fire`. Gives none for no words, and refuses any others. */
export async function codeOfCall(op: Operation, words: string, refusal: string): Promise<number | undefined> {
  const typed = words.replace(/^(?:from|to|on|for|off)\s+/i, "");
  const { code, rest } = takeCode(typed);
  if (!rest) return code;
  const [call, other] = callsNamed(await readCalls(op, []), typed);
  if (!call?.code || other) throw new NotUnderstood(refusal);
  return call.code;
}

/** Pages resources' crews with the smoke report, as it now stands, and chases their duty officers. */
export async function pageCrews(
  op: Operation,
  incident: Incident,
  resources: readonly Resource[],
  isUnderWay = false,
): Promise<{ draft: Draft; sent: SentPage | undefined }> {
  const ids = resources.map(({ id }) => id);
  const draft = await redraft(op, incident, { resources: ids });
  const to = (await crewsOf(op, resources)).filter((one) => !isPerson(one, op.actor.id));
  if (to.length === 0) return { draft, sent: undefined };
  const { corrections = [] } = incident.facts;
  const variables = {
    resources: ids.join(" "),
    incident: describeIncident(incident),
    sender: op.actor.name,
    isUnderWay,
    corrections,
  };
  const sent = await sendChased(op, {
    kind: SEND,
    title: `${variables.resources} to ${nameOf(incident)}`,
    to,
    ...pageOf({
      ...draft,
      notes: [renderText(op, { template: "incident-send", variables }, "sms"), ...draft.notes],
    }),
    about: incident.id,
    concernsDispatch: !isDispatcher(op.actor),
  });
  return { draft, sent };
}

/** Those who run the fire, and so must know what is on it. */
export async function leadersOf(op: Operation, incident: Incident): Promise<Recipient[]> {
  const commander = op.center.person(incident.commanderId);
  return [
    ...(commander ? [toPerson(commander)] : []),
    ...(await resolveAudience(op, officersOf(op.center, incident))),
  ];
}

/** Tells their crews and the fire's leaders that resources have left it. Gives the sentence that says so. */
export async function tellReleased(
  op: Operation,
  incident: Incident,
  resources: readonly ResourceState[],
  how: string,
): Promise<string> {
  const ids = resources.map(({ id }) => id).join(" ");
  const text = `${ids} ${resources.length > 1 ? "are" : "is"} ${how}`;
  await decide(op, incident, { event: "released", text });
  // Nobody is to be woken for what is no longer wanted.
  for (const { id, kind, title, closedAt } of await pagesOf(op, incident)) {
    const wanted = op.center.config.resources.filter((one) => asksFor({ title }, one.id));
    if (kind === SEND && !closedAt && wanted.every((one) => resources.some(({ id }) => id === one.id)))
      await closePage(op, id, "its resources were released");
  }
  return echo(op, incident, {
    ...news(text),
    only: [...(await crewsOf(op, resources)), ...(await leadersOf(op, incident))],
  });
}

/** A resource has joined a fire by its status alone, and its own duty officer may know nothing of it. */
export const pageOfficersOfJoiners = statusesReported.on(async (op, { changes, notes }) => {
  const joined = changes
    .filter(({ before, after }) => isCommitted(after) && after.reportId && !isFor(before, [after.reportId]))
    .map(({ after }) => after);
  for (const reportId of new Set(joined.map((one) => one.reportId))) {
    const incident = reportId ? await incidentOfReport(op, reportId) : undefined;
    if (!incident || incident.closedAt) continue;
    const pages = (await pagesOf(op, incident)).filter(({ code }) => code !== null);
    const unaware: ResourceState[] = [];
    for (const resource of joined.filter((one) => one.reportId === reportId)) {
      const id = (await dutyOfficerOf(op, resource.unit))?.id;
      if (id && id !== op.actor.id && !pages.some((page) => page.senderId === id || isDutyOfficer(page, id)))
        unaware.push(resource);
    }
    const sent = unaware.length > 0 && (await pageCrews(op, incident, unaware, true)).sent;
    if (sent) notes.push(confirm(sent));
  }
});

/** A fire that counted on a resource must hear that it has broken down, or gone to another. Dispatch has heard. */
export const tellOfLosses = statusesGiven.on(async (op, changes) => {
  for (const { before, after } of changes) {
    const isLost = after.status === "out-of-service" || isCommitted(after) || before.heldFor;
    const incident = isLost ? await incidentOf(op, before) : undefined;
    if (!incident || incident.closedAt || (await incidentOf(op, after))?.id === incident.id) continue;
    const leaders = (await leadersOf(op, incident)).filter((one) => !isPerson(one, op.actor.id)).map(asAnyone);
    const notice = noticeOf(op, incident, news(`${after.id} is no longer on it: ${describeWhereabouts(after)}`));
    await tell(op, leaders, { ...notice, priority: "announcement" });
  }
});
