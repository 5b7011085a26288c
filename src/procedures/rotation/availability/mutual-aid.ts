import { withPhone } from "../../../center/phones.ts";
import { NotUnderstood } from "../../../conversation/unsure.ts";
import { DAY } from "../../../kernel/clock.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { Refusal } from "../../../kernel/operations/refusal.ts";
import { clearDeadline } from "../../../kernel/queue/deadlines.ts";
import { tellDispatch } from "../../../paging/notices.ts";
import { closePage, recipientsOf } from "../../../paging/pages.ts";
import { answersTo, recordAnswer } from "../../../paging/questions/answers.ts";
import { lastStep, remindStep } from "../../../paging/questions/chase.ts";
import type { Question } from "../../../paging/questions/question.ts";
import { describeReply } from "../../../paging/questions/tally.ts";
import type { Page } from "../../../paging/tables.ts";
import { type ResourceState, readResources } from "../../resources/state.ts";
import { isAvailable } from "../../resources/statuses.ts";
import { agenciesOf, contactsOf } from "../agencies.ts";
import { reaches } from "../fit.ts";
import type { MutualAid } from "../tables.ts";
import { describeWhen } from "../wording.ts";
import { setAvailability } from "./setting.ts";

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
    await noteMutualAidAnswer(op, [unitId], given.stance === "no");
    return offered
      ? `${offered.id} is available for CMAS. Go Available State in IROC too.`
      : "Recorded as UNAVAILABLE for CMAS. No availability was changed.";
  },

  /** Each agency has its own page, and the first to run out speaks for them all. */
  async overdue(op) {
    const request = await readRequest(op);
    if (!request) return;
    await stopChasing(op, await openPages(op));
    const replies = await repliesByAgency(op);
    const silent: string[] = [];
    for (const { id, name } of agenciesOf(op.center).filter(({ id }) => !request.answered.includes(id))) {
      const contacts = (await contactsOf(op, id)).map((person) => withPhone(op, person));
      silent.push(
        `${name}${replies.has(id) ? ` ${replies.get(id)}` : ""}: ${contacts.join("; ") || "no contact listed"}`,
      );
    }
    if (silent.length === 0) return;
    await tellDispatch(op, {
      title: "CMAS: not everyone has answered",
      priority: "announcement",
      template: "mutual-aid-unanswered",
      variables: { asked: describeWhen(op, request.askedAt), silent },
    });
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

/** The pages stay open, since an agency may change its answer until the request ends. */
async function stopChasing(op: Operation, pages: readonly Page[]): Promise<void> {
  for (const { id } of pages) for (const step of [remindStep, lastStep]) await clearDeadline(op, step, id);
}

export async function closeQuestions(op: Operation): Promise<void> {
  for (const { id } of await openPages(op)) await closePage(op, id, "the CMAS request was over");
}

/** Any availability that an agency sets during a request is its answer. */
export async function noteMutualAidAnswer(op: Operation, unitIds: readonly string[], isNo = false): Promise<void> {
  const request = await readRequest(op);
  if (!request || !agenciesOf(op.center).some(({ id }) => unitIds.includes(id))) return;
  const answered = [...new Set([...request.answered, ...unitIds])];
  const declined = [...request.declined.filter((id) => !unitIds.includes(id)), ...(isNo ? unitIds : [])];
  await op.db
    .updateTable("mutualAid")
    .set({ answered: JSON.stringify(answered), declined: JSON.stringify(declined) })
    .execute();
  for (const page of await openPages(op)) {
    const units = (await recipientsOf(op, page)).map(({ id }) => op.center.person(id)?.unit ?? "");
    if (units.some((unit) => unitIds.includes(unit))) await stopChasing(op, [page]);
  }
  const variables = { tally: await describeMutualAid(op, { ...request, answered, declined }) };
  await tellDispatch(op, { title: "CMAS tally", template: "mutual-aid-tally", variables });
}

export function readRequest(op: Operation): Promise<MutualAid | undefined> {
  return op.db.selectFrom("mutualAid").selectAll().executeTakeFirst();
}

async function repliesByAgency(op: Operation): Promise<Map<string | undefined, string>> {
  const replies = new Map<string | undefined, string>();
  for (const { id } of await openPages(op))
    for (const answer of await answersTo(op, id))
      replies.set(op.center.person(answer.personId)?.unit, describeReply(answer));
  return replies;
}

export async function describeMutualAid(
  op: Operation,
  { hours, askedAt, answered, declined }: MutualAid,
): Promise<string> {
  const ready = (await readResources(op)).filter(
    (resource) => isAvailable(resource) && reaches(resource.availability, "state"),
  );
  const describe = ({ id, type }: ResourceState): string => (type ? `${id} (type ${type})` : id);
  const agencies = agenciesOf(op.center).map((agency) => ({
    ...agency,
    own: ready.filter(({ unit }) => unit === agency.id && !declined.includes(unit)),
  }));
  const replies = await repliesByAgency(op);
  const lines = agencies.map(({ id, name, own }) => {
    const offered = own.map(describe).join(", ");
    if (answered.includes(id)) return `${name}: ${offered || "none"}`;
    return `${name}: ${replies.get(id) ?? "no answer"}${offered && `, but already has ${offered}`}`;
  });
  const total = agencies.flatMap(({ own }) => own).length;
  return [`CMAS for ${hours} hours, asked ${describeWhen(op, askedAt)}: ${total} available.`, ...lines].join("\n");
}
