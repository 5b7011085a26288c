import { anyone, isDispatcher } from "../../center/actors.ts";
import { takeResources } from "../../center/call-signs.ts";
import type { Command } from "../../conversation/command.ts";
import { choiceField, typedField } from "../../conversation/fields.ts";
import { requireSettled } from "../../conversation/remarks.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { oneLine } from "../../kernel/wording/plain.ts";
import { readDesk } from "../../paging/desk.ts";
import { dutyOfficerOf } from "../../paging/duty-officers.ts";
import { type Notice, tellDispatch, tellPerson } from "../../paging/notices.ts";
import { requireOwn, unknownResource } from "./access.ts";
import { ownResources } from "./fields.ts";
import { type ResourceState, readResources, storeState, type Tracker } from "./state.ts";
import { describeResource } from "./wording.ts";

const USAGE = "track RESOURCE fdo|center [why]";

const NAMES_TRACKER = /^(?:to |by )?(?:the )?(?:(center|dispatch)|fdo|duty[\s-]*officer)\b[\s,;:.-]*/i;
/** The usual reasons, which say by themselves that the duty officer takes over. */
const IMPLIES_OFFICER = /^(?:is )?(?:(?:back )?on (?:the )?(?:pavement|paved)|spik(?:e|ed|ing)\b)/i;

export const trackCommand: Command = {
  name: "track",
  aliases: ["tracking"],
  usage: USAGE,
  summary: "Hand the tracking of a resource to its duty officer or back to the center",
  forms: [
    {
      title: "Hand over tracking",
      fields: [
        choiceField("resources", "Resources", ownResources(), { isList: true }),
        choiceField("to", "To", { fdo: "Its duty officer", center: "The center" }),
        typedField("why", "Why"),
      ],
    },
  ],
  may: anyone,
  async run(op, words) {
    const { resources, rest } = takeResources(op.center, words);
    if (words && resources.length === 0) throw unknownResource(op, words.split(/\s/, 1)[0] ?? "");
    const [named, center] = NAMES_TRACKER.exec(rest) ?? [];
    if (!named && !IMPLIES_OFFICER.test(rest)) throw new Refusal("invalid", `Nothing changed. Send: ${USAGE}`);
    await requireOwn(op, resources);

    const why = oneLine(rest.slice(named?.length));
    requireSettled(op, why, "hand over the tracking NOW", "called-off");
    const replies: string[] = [];
    const states = await readResources(op);
    for (const state of states) {
      if (resources.some(({ id }) => id === state.id))
        replies.push(await handOver(op, state, center ? "center" : "duty-officer", why));
    }
    const camped = states.find(({ id }) => id === resources[0]?.id);
    if (/\bspik/i.test(rest))
      replies.push(
        `A crew that stays out needs an emergency contact. Send: NIGHT ${camped?.reportCode ?? camped?.place ?? "INCIDENT"}; COMMANDER`,
      );
    return replies.join("\n");
  },
};

/** Both sides hear of a hand-over, so that neither takes it that the other is watching. */
async function handOver(op: Operation, resource: ResourceState, to: Tracker, why: string): Promise<string> {
  const officer = await dutyOfficerOf(op, resource.unit);
  const tracker = to === "center" ? op.center.name : officer?.name;
  if (!tracker) throw new Refusal("conflict", `Nothing changed: ${resource.id} has no duty officer to track it.`);
  if (resource.trackedBy === to) return `${tracker} already tracks ${resource.id}.`;
  if ((await readDesk(op)).outSince)
    throw new Refusal("conflict", `Nothing changed: dispatch is out of service, and cannot track ${resource.id}.`);

  await storeState(op, resource.id, { handedOver: to === "duty-officer" });
  const title = `${tracker} now tracks ${resource.id}`;
  await log(op, "resource.tracking", `${title}${why && `: ${why}`}`, resource.id);
  const notice: Notice = {
    title,
    priority: "announcement",
    template: "tracking-handed",
    variables: { tracker, resource: describeResource(resource), why, sender: op.actor.name },
  };
  if (officer?.id !== op.actor.id) await tellPerson(op, officer, notice);
  if (!isDispatcher(op.actor)) await tellDispatch(op, notice);
  return `${title}.`;
}

/** Ends every hand-over, as when the center comes back in service. */
export async function takeBackTracking(op: Operation): Promise<void> {
  await op.db.updateTable("resourceStates").set({ handedOver: false }).execute();
}
