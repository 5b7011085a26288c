import type { Operation } from "../../kernel/operations/operation.ts";
import type { Wording } from "../../kernel/wording/templates.ts";
import { dutyOfficerOf } from "../../paging/duty-officers.ts";
import { recipientsOf, type SentPage, sendPage } from "../../paging/pages.ts";
import { asAnyone, distinct, isPerson, type Recipient, toPerson } from "../../paging/recipients.ts";
import type { Page } from "../../paging/tables.ts";
import { callOutsAbout } from "../call-outs/store.ts";
import { CALL_OUT } from "../call-outs/tables.ts";
import type { ResourceState } from "../resources/state.ts";
import { reportIdsOf, resourcesOf } from "./store.ts";
import type { Incident } from "./tables.ts";
import { describeIncident } from "./wording.ts";

export const ECHO = "incident-echo";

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
 * Whoever has been paged about an incident or has sent such a page, its commander, and those who answer for its
 * resources. Of those who were called out, only the ones who are coming.
 */
export async function everyoneOn(op: Operation, incident: Incident): Promise<Recipient[]> {
  const pages = await pagesOf(op, incident);
  const callOuts = await callOutsAbout(op, await reportIdsOf(op, incident));
  const personIds = [
    incident.commanderId,
    ...pages.map(({ senderId }) => senderId),
    ...callOuts.flatMap((callOut) => callOut.yes.map(({ personId }) => personId)),
  ];
  const found = personIds.flatMap((id) => op.center.person(id) ?? []).map(toPerson);
  for (const page of pages) {
    if (![CALL_OUT, ECHO].includes(page.kind)) found.push(...(await recipientsOf(op, page)));
  }
  const formerly = (incident.facts.formerCommanders ?? []).flatMap((id) => op.center.person(id) ?? []);
  const crews = await answeringFor(op, await resourcesOf(op, incident));
  return distinct([...found, ...formerly.map(toPerson), ...crews].map(asAnyone));
}

/** A resource has no phone, unless a person is listed under its call sign. Its duty officer always answers for it. */
export async function answeringFor(op: Operation, resources: readonly ResourceState[]): Promise<Recipient[]> {
  const people = resources.map(({ id }) => op.center.findPerson(id));
  for (const unit of new Set(resources.map((resource) => resource.unit)))
    people.push(await dutyOfficerOf(op, unit));
  return people.filter((person) => person !== undefined).map(toPerson);
}

export interface Echo extends Wording {
  readonly title: string;
  /** Who hears it besides those on the incident. */
  readonly also?: readonly Recipient[];
  /** A page that has already told its recipients. */
  readonly besides?: SentPage;
}

/** Announces something to everyone on the incident but the one who said it, and gives how many that is. */
export async function echo(op: Operation, incident: Incident, said: Echo): Promise<number> {
  const { title, template, variables, also = [], besides } = said;
  const told = besides?.deliveries.map(({ recipient }) => recipient.id) ?? [];
  const to = distinct([...(await everyoneOn(op, incident)), ...also]).filter(
    (recipient) => !isPerson(recipient, op.actor.id) && !told.includes(recipient.id),
  );
  if (to.length === 0) return 0;
  const described = describeIncident(incident);
  await sendPage(op, {
    kind: ECHO,
    title: `${title}: ${described}`,
    priority: "announcement",
    to,
    wording: {
      template,
      variables: { incident: described, number: incident.code, sender: op.actor.name, ...variables },
    },
    about: incident.id,
  });
  return to.length;
}

/** An echo of one line, for a decision that has no wording of its own. */
export function news(text: string): Echo {
  return { title: "Update", template: "incident-news", variables: { news: text } };
}
