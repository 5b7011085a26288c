import { isDispatcher, isOfficer } from "../../../center/actors.ts";
import { takeResources } from "../../../center/call-signs.ts";
import type { Command } from "../../../conversation/command.ts";
import { choiceField } from "../../../conversation/fields.ts";
import { NotUnderstood, whether } from "../../../conversation/unsure.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { confirm } from "../../../paging/confirmation.ts";
import { actsFor, unknownResource } from "../../resources/access.ts";
import type { ResourceState } from "../../resources/state.ts";
import { canBeSent, isFor, readResources } from "../../resources/state.ts";
import { isCommitted } from "../../resources/statuses.ts";
import { setStatuses } from "../../resources/statusing.ts";
import { whyUnavailable } from "../../resources/wording.ts";
import { radioScriptOf } from "../../smoke/wording.ts";
import { takeIncident } from "../choosing.ts";
import { codeOfCall, incidentOf, leadersOf, pageCrews, tellReleased } from "../crews.ts";
import { echo, news } from "../echoes.ts";
import { INCIDENT, sendable } from "../fields.ts";
import { decide, reportIdsOf } from "../store.ts";
import type { Incident } from "../tables.ts";
import { describeIncident } from "../wording.ts";
import { requireOpen } from "./step.ts";

const USAGE = "send RESOURCES [INCIDENT]";

export const sendCommand: Command = {
  name: "send",
  usage: USAGE,
  summary: "Add resources to an incident, and page their duty officers",
  forms: [
    {
      title: "Send resources",
      opensAlone: true,
      fields: [INCIDENT, choiceField("resources", "Resources", sendable, { isList: true })],
      words: ({ incident, resources }) => [resources, "to", incident],
    },
  ],
  may: isOfficer,
  async run(op, words) {
    const { resources, rest } = takeResources(op.center, words);
    const refusal = `NOT SENT. Send: ${USAGE}.`;
    if (resources.length === 0)
      throw /^\p{L}{0,4}[ -]?\d{2,}\b/u.test(words)
        ? unknownResource(op, words.split(" ", 1)[0] ?? "")
        : new NotUnderstood(refusal);
    const ids = resources.map(({ id }) => id).join(" ");
    const code = await codeOfCall(op, rest, refusal);
    const { incident } = await takeIncident(op, String(code ?? ""), `send ${ids}`);
    requireOpen(incident);
    for (const { id, unit } of resources)
      if (!(await actsFor(op, unit)))
        throw new NotUnderstood(
          `NOT SENT: ${id} belongs to ${op.center.unit(unit)?.name}, so dispatch must send it.`,
        );

    const reportIds = await reportIdsOf(op, incident);
    const wanted = (await readResources(op)).filter(
      (one) => resources.some(({ id }) => id === one.id) && !(isCommitted(one) && isFor(one, reportIds)),
    );
    if (wanted.length === 0)
      return `${ids} ${resources.length > 1 ? "are" : "is"} already on ${describeIncident(incident)}.`;
    await takeBusy(
      op,
      incident,
      wanted.filter((one) => !canBeSent(one) && !isFor(one, reportIds)),
      `send ${ids} ${incident.code}`,
    );
    return dispatch(op, incident, wanted);
  },
};

/** One that cannot go is sent only on a second word, and the fire that loses it is told. */
async function takeBusy(
  op: Operation,
  incident: Incident,
  busy: readonly ResourceState[],
  command: string,
): Promise<void> {
  if (busy.length > 0 && !op.actor.hasConfirmed)
    throw whether(
      `send ${busy.map((one) => `${one.id} (${whyUnavailable(one)})`).join(", ")} to ${incident.code} anyway`,
      command,
    );
  for (const resource of busy) {
    const other = await incidentOf(op, resource);
    if (other && !other.closedAt)
      await tellReleased(op, other, [resource], `TAKEN for ${describeIncident(incident)}`);
  }
}

async function dispatch(op: Operation, incident: Incident, resources: readonly ResourceState[]): Promise<string> {
  const ids = resources.map(({ id }) => id).join(" ");
  const place = incident.facts.name ?? incident.place;
  await setStatuses(
    op,
    resources.map(({ id }) => ({ id, status: "dispatched", place, reportId: incident.id })),
  );
  const { draft, sent } = await pageCrews(op, incident, resources);
  await decide(op, incident, { event: "sent", text: `Sent ${ids}` });
  await echo(op, incident, { ...news(`${ids} sent`), only: await leadersOf(op, incident), besides: sent });
  const corrections = (incident.facts.corrections ?? []).map((text) => `CORRECTION: ${text}`);
  return [
    `${ids} sent to ${describeIncident(incident)}.${sent ? ` ${confirm(sent)}` : ""}`,
    ...(isDispatcher(op.actor) ? [radioScriptOf(op, draft), ...corrections] : []),
  ].join("\n");
}
