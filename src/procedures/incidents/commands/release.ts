import { anyone, isOfficer } from "../../../center/actors.ts";
import { takeResources } from "../../../center/call-signs.ts";
import type { Command } from "../../../conversation/command.ts";
import { choiceField } from "../../../conversation/fields.ts";
import { NotUnderstood, whether } from "../../../conversation/unsure.ts";
import { lexiconOf } from "../../../conversation/vocabulary/names.ts";
import { means, termsOf } from "../../../conversation/vocabulary/terms.ts";
import { Hook } from "../../../kernel/operations/hooks.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { isPerson, resolveAudience } from "../../../paging/recipients.ts";
import { requireOwn } from "../../resources/access.ts";
import { endHolds } from "../../resources/holds.ts";
import type { ResourceState } from "../../resources/state.ts";
import { readResources } from "../../resources/state.ts";
import { isCommitted } from "../../resources/statuses.ts";
import { setStatuses } from "../../resources/statusing.ts";
import { describeResource } from "../../resources/wording.ts";
import { requireIncident, takeIncident } from "../choosing.ts";
import { codeOfCall, incidentOf, tellReleased } from "../crews.ts";
import { INCIDENT, resourcesOnIt } from "../fields.ts";
import { officersOf } from "../paging.ts";
import { resourcesOf } from "../store.ts";
import type { Incident } from "../tables.ts";
import { describeIncident } from "../wording.ts";

const ALL = /^(?:all|every(?:thing|one|body))\b/i;

/** RELEASE has named no resource. A procedure that has others to release does so here, and sets the reply. */
export const releasingOthers = new Hook<{ readonly words: string; reply?: string }>();

export const releaseCommand: Command = {
  name: "release",
  aliases: ["release backfill", "backfill release"],
  usage: "release RESOURCES [INCIDENT]",
  summary: "Take resources off their incident. Or release the neighbours who moved up: all, or those named",
  forms: [
    {
      title: "Release resources",
      fields: [INCIDENT, choiceField("resources", "Resources", resourcesOnIt, { isList: true })],
      words: ({ incident, resources }) => [resources, "from", incident],
    },
  ],
  may: anyone,
  listedFor: isOfficer,
  async run(op, words) {
    const { resources, rest } = takeResources(op.center, words);
    const others: { words: string; reply?: string } = { words };
    if (resources.length === 0 && isOfficer(op.actor)) await releasingOthers.run(op, others);
    if (others.reply) return others.reply;
    if (resources.length === 0 && ALL.test(words)) await askToReleaseAll(op, words);
    if (resources.length === 0) throw new NotUnderstood(`Nobody was released. Send: ${this.usage}.`);
    const code = await codeOfCall(op, rest, `Nobody was released. Send: ${this.usage}.`);
    const meant = code === undefined ? undefined : await requireIncident(op, code);

    const released = (await readResources(op)).filter(({ id }) => resources.some((resource) => resource.id === id));
    const byIncident = new Map<string, { incident: Incident | undefined; own: ResourceState[] }>();
    for (const resource of released) {
      const incident = await incidentOf(op, resource);
      await requireMayRelease(op, resource, incident);
      if (!(isCommitted(resource) || resource.heldFor) || (meant && meant.id !== incident?.id))
        throw new Refusal(
          "conflict",
          `Nobody was released: ${describeResource(resource)} is not on ${meant?.code ?? "an incident"}.`,
        );
      byIncident.set(incident?.id ?? "", {
        incident,
        own: [...(byIncident.get(incident?.id ?? "")?.own ?? []), resource],
      });
    }

    const lines: string[] = [];
    for (const { incident, own } of byIncident.values()) {
      const from = incident
        ? ` from ${describeIncident(incident)}. ${await tellReleased(op, incident, own, "RELEASED")}`
        : ".";
      lines.push(`${own.map(({ id }) => id).join(" ")} ${own.length > 1 ? "are" : "is"} released${from}`);
    }
    await endHolds(op, released);
    await setStatuses(
      op,
      released
        .filter(isCommitted)
        .map(({ id, status }) =>
          status === "dispatched" ? { id, status: "available", atStation: true } : { id, status: "returning" },
        ),
    );
    return lines.join("\n");
  },
};

/** Any that it names are the exceptions. */
async function askToReleaseAll(op: Operation, words: string): Promise<void> {
  const terms = termsOf(words, lexiconOf(op.center));
  const kept = terms.flatMap(({ ids }) => ids?.resource ?? []);
  const code = terms.find((term) => means(term, "code"))?.key ?? "";
  const { incident } = await takeIncident(
    op,
    code,
    kept.length > 0 ? `release all but ${kept.join(" ")}` : "release all",
  );
  const ids = (await resourcesOf(op, incident))
    .filter((one) => (isCommitted(one) || one.heldFor) && !kept.includes(one.id))
    .map(({ id }) => id)
    .join(" ");
  if (ids) throw whether(`release ${ids} from ${incident.code}`, `release ${ids} ${incident.code}`);
}

/** Its own officers may, and whoever runs the fire that it is on. */
async function requireMayRelease(
  op: Operation,
  resource: ResourceState,
  incident: Incident | undefined,
): Promise<void> {
  const officers = incident ? await resolveAudience(op, officersOf(op.center, incident)) : [];
  if (incident?.commanderId === op.actor.id || officers.some((one) => isPerson(one, op.actor.id))) return;
  if (!isOfficer(op.actor))
    throw new NotUnderstood("Nobody was released: that is for the commander, a duty officer or dispatch.");
  await requireOwn(op, [resource]);
}
