import { isDispatcher } from "../../../center/actors.ts";
import type { Command } from "../../../conversation/command.ts";
import { choiceField, typedField } from "../../../conversation/fields.ts";
import { requireSettled } from "../../../conversation/remarks.ts";
import { after, HOUR } from "../../../kernel/clock.ts";
import { log } from "../../../kernel/operations/log.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { clearDeadline, type Deadline, setDeadline } from "../../../kernel/queue/deadlines.ts";
import { hasWords, oneLine } from "../../../kernel/wording/plain.ts";
import { tellDispatch } from "../../../paging/notices.ts";
import { ask } from "../../../paging/questions/chase.ts";
import { toPerson } from "../../../paging/recipients.ts";
import { readResources } from "../../resources/state.ts";
import { isAvailable } from "../../resources/statuses.ts";
import { agenciesOf, asToneout, contactsOf, tellAgencies } from "../agencies.ts";
import { rotationOf } from "../config.ts";
import type { MutualAid } from "../tables.ts";
import { withNote } from "../wording.ts";
import { closeQuestions, describeMutualAid, MUTUAL_AID, readRequest } from "./mutual-aid.ts";

const USAGE = "cmas [24|72 [note] | over]";

export const mutualAidCommand: Command = {
  name: "cmas",
  usage: USAGE,
  summary: "Ask cooperators to go Available State for mutual aid, see the tally, or end the request",
  forms: [
    {
      title: "Mutual aid (CMAS)",
      fields: [
        choiceField("request", "Request", { "24": "For 24 hours", "72": "For 72 hours", over: "It is over" }),
        typedField("note", "Note", "", { when: ["request", "24", "72"] }),
      ],
    },
  ],
  may: isDispatcher,
  async run(op, words) {
    const [, hours, note = ""] = /^(24|72) ?(?:h|hrs?|hours?)?\b[\s,;:.-]*(.*)/i.exec(oneLine(words)) ?? [];
    if (hours) {
      requireSettled(op, note, `ask the cooperators ANEW, for ${hours} hours`, "called-off");
      return request(op, Number(hours), note);
    }
    const ends = /^(?:over|end(?:ed)?|off|terminated?)[.!]*$/i.test(words);
    if (hasWords(words) && !ends) throw new Refusal("invalid", `Nothing was sent. Send: ${USAGE}`);

    const standing = await readRequest(op);
    if (!standing) throw new Refusal("not-found", "No CMAS request is open. To make one, send CMAS 24 or CMAS 72.");
    return ends ? end(op, standing) : describeMutualAid(op, standing);
  },
};

/** A request stays open until it is ended, so dispatch is asked about one that has outlived its hours. */
export const mutualAidReminder: Deadline = {
  kind: "rotation.mutual-aid-reminder",
  async fire(op) {
    const request = await readRequest(op);
    if (!request) return;
    const variables = { hours: request.hours };
    await tellDispatch(op, { title: "The CMAS request is still open", template: "mutual-aid-open", variables });
  },
};

/** A second request takes the place of the first, but what there is to go back to stays as it was. */
async function request(op: Operation, hours: number, note: string): Promise<string> {
  const resources = await readResources(op);
  const before =
    (await readRequest(op))?.availabilityBefore ??
    Object.fromEntries(resources.map(({ id, availability }) => [id, availability]));
  await op.db.deleteFrom("mutualAid").execute();
  await closeQuestions(op);
  const made = await op.db
    .insertInto("mutualAid")
    .values({ hours, askedAt: op.now, availabilityBefore: JSON.stringify(before), answered: "[]", declined: "[]" })
    .returningAll()
    .executeTakeFirstOrThrow();
  await setDeadline(op, mutualAidReminder, "", after(op.now, hours * HOUR));
  const title = `CMAS request for ${hours} hours`;
  await log(op, "mutual-aid.asked", withNote(title, note));

  const { acceptWithin: dueAfter, remindAfter = dueAfter / 2 } = rotationOf(op.center);
  for (const { id } of agenciesOf(op.center)) {
    const example = resources.find((resource) => resource.unit === id && isAvailable(resource));
    const variables = { hours, note, resource: example?.id ?? "RESOURCE" };
    const to = (await contactsOf(op, id)).map(toPerson);
    const wording = { template: "mutual-aid-asked", variables };
    if (to.length > 0)
      await ask(
        asToneout(op),
        {
          kind: MUTUAL_AID.kind,
          title,
          priority: "announcement",
          to,
          wording,
          reach: "one",
        },
        { remindAfter, dueAfter },
      );
  }
  return `The cooperators are asked.\n${await describeMutualAid(op, made)}`;
}

async function end(op: Operation, { availabilityBefore }: MutualAid): Promise<string> {
  const title = "The CMAS request has ended";
  await op.db.deleteFrom("mutualAid").execute();
  await clearDeadline(op, mutualAidReminder, "");
  await closeQuestions(op);
  await log(op, "mutual-aid.ended", title);

  const resources = await readResources(op);
  for (const { id: unitId } of agenciesOf(op.center)) {
    const back = resources.flatMap(({ id, unit, availability }) => {
      const before = availabilityBefore[id] ?? availability;
      return unit === unitId && before !== availability ? [`${id} ${before}`] : [];
    });
    const variables = { back: back.join("; ") };
    await tellAgencies(op, [unitId], { title, priority: "announcement", template: "mutual-aid-ended", variables });
  }
  return `${title}, and the cooperators are told to status back.`;
}
