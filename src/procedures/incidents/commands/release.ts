import { isOfficer } from "../../../center/actors.ts";
import { takeResources } from "../../../center/call-signs.ts";
import type { Command } from "../../../conversation/command.ts";
import { takeCode } from "../../../conversation/command.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import { Hook } from "../../../kernel/operations/hooks.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { requireOwn } from "../../resources/access.ts";
import { readResources } from "../../resources/state.ts";
import { isCommitted } from "../../resources/statuses.ts";
import { setStatuses } from "../../resources/statusing.ts";
import { describeResource } from "../../resources/wording.ts";
import { requireIncident } from "../choosing.ts";
import { news } from "../everyone.ts";
import { incidentOfReport } from "../store.ts";
import { describeIncident } from "../wording.ts";
import { echoed } from "./step.ts";

/** RELEASE has named no resource. A procedure that has others to release does so here, and sets the reply. */
export const releasingOthers = new Hook<{ readonly words: string; reply?: string }>();

export const releaseCommand: Command = {
  name: "release",
  aliases: ["release backfill", "backfill release"],
  usage: "release RESOURCES [INCIDENT]",
  summary: "Take resources off their incident. Or release the neighbours who moved up: all, or those named",
  may: isOfficer,
  async run(op, words) {
    const { resources, rest } = takeResources(op.center, words);
    const others: { words: string; reply?: string } = { words };
    if (resources.length === 0) await releasingOthers.run(op, others);
    if (others.reply) return others.reply;
    const { code, rest: unread } = takeCode(rest.replace(/^from\s+/i, ""));
    if (resources.length === 0 || unread) throw new NotUnderstood(`Nobody was released. Send: ${this.usage}.`);
    await requireOwn(op, resources);

    const meant = code === undefined ? undefined : await requireIncident(op, code);
    const released = (await readResources(op)).filter(({ id }) => resources.some((resource) => resource.id === id));
    const lines: string[] = [];
    for (const resource of released) {
      const incident = resource.reportId ? await incidentOfReport(op, resource.reportId) : undefined;
      if (!isCommitted(resource) || (meant && meant.id !== incident?.id))
        throw new Refusal(
          "conflict",
          `Nobody was released: ${describeResource(resource)} is not on ${meant?.code ?? "an incident"}.`,
        );
      const told = incident
        ? ` from ${describeIncident(incident)}. ${await echoed(op, incident, news(`${resource.id} is RELEASED`))}`
        : ".";
      lines.push(`${resource.id} is released${told}`);
    }
    await setStatuses(
      op,
      released.map(({ id, status }) =>
        status === "dispatched" ? { id, status: "available", atStation: true } : { id, status: "returning" },
      ),
    );
    return lines.join("\n");
  },
};
