import type { Operation } from "../../kernel/operations/operation.ts";
import { dutyOfficerOf } from "../../paging/duty-officers.ts";
import { tallyOf } from "../../paging/questions/tally.ts";
import { asAnyone, distinct, type Recipient, resolveAudience, toPerson } from "../../paging/recipients.ts";
import type { Page } from "../../paging/tables.ts";
import { CALL_OUT } from "../call-outs/tables.ts";
import type { ResourceState } from "../resources/state.ts";
import { officersOf } from "./paging.ts";
import { reportIdsOf, resourcesOf } from "./store.ts";
import type { Incident } from "./tables.ts";

/** Its smoke reports, and every page that followed from them, oldest first. */
export async function pagesOf(op: Operation, incident: Incident): Promise<Page[]> {
  const reportIds = await reportIdsOf(op, incident);
  return op.db
    .selectFrom("pages")
    .selectAll()
    .where((page) => page("id", "in", reportIds).or("about", "in", reportIds))
    .orderBy("createdAt")
    .orderBy("code")
    .execute();
}

/**
 * Whoever has been paged about an incident and has not said that they are unable, whoever has sent such a page, its
 * commanders and duty officers, and those who answer for its resources. Of those called out, only the ones coming.
 */
export async function everyoneOn(op: Operation, incident: Incident): Promise<Recipient[]> {
  const people = (ids: readonly (string | null)[]): Recipient[] =>
    ids.flatMap((id) => op.center.person(id) ?? []).map(toPerson);
  const found = people([incident.commanderId, ...(incident.facts.formerCommanders ?? [])]);
  for (const page of (await pagesOf(op, incident)).filter(({ code }) => code !== null)) {
    const { yes, undecided } = await tallyOf(op, page);
    found.push(
      ...people([page.senderId, ...yes.map(({ personId }) => personId)]),
      ...(page.kind === CALL_OUT ? [] : undecided),
    );
  }
  const officers = await resolveAudience(op, officersOf(op.center, incident));
  return distinct(
    [...found, ...officers, ...(await answeringFor(op, await resourcesOf(op, incident)))].map(asAnyone),
  );
}

/** A resource has no phone, unless a person is listed under its call sign. Its duty officer always answers for it. */
export async function answeringFor(op: Operation, resources: readonly ResourceState[]): Promise<Recipient[]> {
  const people = resources.map(({ id }) => op.center.findPerson(id));
  for (const unit of new Set(resources.map((resource) => resource.unit)))
    people.push(await dutyOfficerOf(op, unit));
  return people.filter((person) => person !== undefined).map(toPerson);
}
