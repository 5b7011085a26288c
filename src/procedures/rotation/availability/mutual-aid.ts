import { isDispatcher } from "../../../center/actors.ts";
import type { Command } from "../../../conversation/command.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import { after, DAY, HOUR } from "../../../kernel/clock.ts";
import { log } from "../../../kernel/operations/log.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { clearDeadline, type Deadline, setDeadline } from "../../../kernel/queue/deadlines.ts";
import { hasWords, oneLine } from "../../../kernel/wording/plain.ts";
import { tellDispatch } from "../../../paging/notices.ts";
import { closePage } from "../../../paging/pages.ts";
import { answersTo, recordAnswer } from "../../../paging/questions/answers.ts";
import { ask } from "../../../paging/questions/chase.ts";
import type { Question } from "../../../paging/questions/question.ts";
import { describeReply } from "../../../paging/questions/tally.ts";
import { toPerson } from "../../../paging/recipients.ts";
import type { Page } from "../../../paging/tables.ts";
import { type ResourceState, readResources } from "../../resources/state.ts";
import { isAvailable } from "../../resources/statuses.ts";
import { agenciesOf, asToneout, contactsOf, tellAgencies } from "../agencies.ts";
import { reaches } from "../fit.ts";
import type { MutualAid } from "../tables.ts";
import { describeWhen, withNote } from "../wording.ts";
import { setAvailability } from "./setting.ts";

const USAGE = "cmas [24|72 [note] | over]";

export const mutualAidCommand: Command = {
  name: "cmas",
  usage: USAGE,
  summary: "Ask cooperators to go Available State for mutual aid, see the tally, or end the request",
  may: isDispatcher,
  async run(op, words) {
    const [, hours, note = ""] = /^(24|72) ?(?:h|hrs?|hours?)?\b[\s,;:.-]*(.*)/i.exec(oneLine(words)) ?? [];
    if (hours) return request(op, Number(hours), note);
    const ends = /^(?:over|end(?:ed)?|off|terminated?)[.!]*$/i.test(words);
    if (hasWords(words) && !ends) throw new Refusal("invalid", `Nothing was sent. Send: ${USAGE}`);

    const standing = await readRequest(op);
    if (!standing) throw new Refusal("not-found", "No CMAS request is open. To make one, send CMAS 24 or CMAS 72.");
    return ends ? end(op, standing) : describeMutualAid(op, standing);
  },
};

export const MUTUAL_AID: Question = {
  kind: "mutual-aid",
  yes: { label: "Available", command: "available", means: ["yes", "available", "accept"] },
  no: { label: "Unavailable", command: "unavailable", means: ["no", "unable", "fault"] },
  commits: true,
  openForMs: DAY,

  /** A yes offers the resource that it names, or the agency's only one. */
  async take(op, given) {
    const unitId = op.center.person(given.person.id)?.unit ?? "";
    if (given.page.closedAt) throw new Refusal("conflict", "Nothing changed: that CMAS request has ended.");
    const [resource, other] = (await readResources(op)).filter(
      (one) => one.unit === unitId && isAvailable(one) && one.id === (given.resourceId ?? one.id),
    );
    if (given.stance === "yes" && (!resource || other))
      throw new NotUnderstood("Nothing was recorded. Name what can go: AVAIL RESOURCE STATE.");
    const offered = given.stance === "yes" ? resource : undefined;
    if (offered && !reaches(offered.availability, "state")) await setAvailability(op, offered.id, "state");
    await recordAnswer(op, given);
    await noteMutualAidAnswer(op, [unitId]);
    return offered
      ? `${offered.id} is available for CMAS. Go Available State in IROC too.`
      : "Recorded as UNAVAILABLE for CMAS. No availability was changed.";
  },
};

function openPages(op: Operation): Promise<Page[]> {
  return op.db
    .selectFrom("pages")
    .selectAll()
    .where("kind", "=", MUTUAL_AID.kind)
    .where("closedAt", "is", null)
    .execute();
}

async function closeQuestions(op: Operation): Promise<void> {
  for (const { id } of await openPages(op)) await closePage(op, id, "the CMAS request was over");
}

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

/** Any availability that an agency sets during a request is its answer. */
export async function noteMutualAidAnswer(op: Operation, unitIds: readonly string[]): Promise<void> {
  const request = await readRequest(op);
  if (!request || !agenciesOf(op.center).some(({ id }) => unitIds.includes(id))) return;
  const answered = [...new Set([...request.answered, ...unitIds])];
  await op.db
    .updateTable("mutualAid")
    .set({ answered: JSON.stringify(answered) })
    .execute();
  const variables = { tally: await describeMutualAid(op, { ...request, answered }) };
  await tellDispatch(op, { title: "CMAS tally", template: "mutual-aid-tally", variables });
}

function readRequest(op: Operation): Promise<MutualAid | undefined> {
  return op.db.selectFrom("mutualAid").selectAll().executeTakeFirst();
}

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
    .values({ hours, askedAt: op.now, availabilityBefore: JSON.stringify(before), answered: "[]" })
    .returningAll()
    .executeTakeFirstOrThrow();
  await setDeadline(op, mutualAidReminder, "", after(op.now, hours * HOUR));
  const title = `CMAS request for ${hours} hours`;
  await log(op, "mutual-aid.asked", withNote(title, note));

  for (const { id } of agenciesOf(op.center)) {
    const example = resources.find((resource) => resource.unit === id && isAvailable(resource));
    const variables = { hours, note, resource: example?.id ?? "RESOURCE" };
    const to = (await contactsOf(op, id)).map(toPerson);
    const wording = { template: "mutual-aid-asked", variables };
    if (to.length > 0)
      await ask(asToneout(op), {
        kind: MUTUAL_AID.kind,
        title,
        priority: "announcement",
        to,
        wording,
        reach: "quick",
      });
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

async function describeMutualAid(op: Operation, { hours, askedAt, answered }: MutualAid): Promise<string> {
  const ready = (await readResources(op)).filter(
    (resource) => isAvailable(resource) && reaches(resource.availability, "state"),
  );
  const describe = ({ id, type }: ResourceState): string => (type ? `${id} (type ${type})` : id);
  const agencies = agenciesOf(op.center).map((agency) => ({
    ...agency,
    own: ready.filter(({ unit }) => unit === agency.id),
  }));
  const replies = new Map<string | undefined, string>();
  for (const { id } of await openPages(op))
    for (const answer of await answersTo(op, id))
      replies.set(op.center.person(answer.personId)?.unit, describeReply(answer));
  const lines = agencies.map(({ id, name, own }) => {
    const offered = own.map(describe).join(", ");
    if (answered.includes(id)) return `${name}: ${offered || "none"}`;
    return `${name}: ${replies.get(id) ?? "no answer"}${offered && `, but already has ${offered}`}`;
  });
  const total = agencies.flatMap(({ own }) => own).length;
  return [`CMAS for ${hours} hours, asked ${describeWhen(op, askedAt)}: ${total} available.`, ...lines].join("\n");
}
