import { isDispatcher } from "../../center/actors.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { counted, listed } from "../../kernel/wording/plain.ts";
import type { Wording } from "../../kernel/wording/templates.ts";
import type { Notice } from "../../paging/notices.ts";
import { isADispatcher, tellDesk, tellDispatch } from "../../paging/notices.ts";
import type { SentPage } from "../../paging/pages.ts";
import type { Recipient } from "../../paging/recipients.ts";
import { asAnyone, distinct, isPerson } from "../../paging/recipients.ts";
import { everyoneOn } from "./everyone.ts";
import type { Incident } from "./tables.ts";
import { describeIncident } from "./wording.ts";

export interface Echo extends Wording {
  readonly title: string;
  /** Who hears it, if not everyone on the incident. */
  readonly only?: readonly Recipient[];
  /** Who hears it besides. */
  readonly also?: readonly Recipient[];
  /** Nobody has to turn round for it. */
  readonly canWait?: boolean;
  /** A page that has already told its recipients. */
  readonly besides?: SentPage | undefined;
}

/** Tells dispatch, and everyone on the incident but the one who said it. Gives the sentence that says so. */
export async function echo(op: Operation, incident: Incident, said: Echo): Promise<string> {
  const { only, also = [], besides } = said;
  const told = besides?.deliveries.map(({ recipient }) => recipient.id) ?? [];
  const to = distinct([...(only ?? (await everyoneOn(op, incident))), ...also].map(asAnyone)).filter(
    (one) => !isPerson(one, op.actor.id) && !told.includes(one.id) && !isADispatcher(op, one),
  );
  await tellDispatch(
    op,
    { ...noticeOf(op, incident, said), priority: said.canWait ? "routine" : "announcement" },
    to,
  );
  const whom = [
    ...(isDispatcher(op.actor) ? [] : ["dispatch"]),
    ...(to.length > 0 ? [counted(to.length, "other")] : []),
  ];
  return whom.length > 0 ? `Told ${listed(whom)}.` : "Nobody else is on it to tell.";
}

/** For what changes nothing that a crew does: dispatch hears it, and no phone in the field. */
export async function mention(op: Operation, incident: Incident, text: string): Promise<void> {
  await (isDispatcher(op.actor) ? tellDesk : tellDispatch)(op, noticeOf(op, incident, news(text)));
}

/** An echo of one line, for a decision that has no wording of its own. */
export function news(text: string): Echo {
  return { title: "Update", template: "incident-news", variables: { news: text } };
}

export function noticeOf({ actor }: Operation, incident: Incident, { title, template, variables }: Echo): Notice {
  const described = describeIncident(incident);
  return {
    title: `${title}: ${described}`,
    template,
    variables: { incident: described, number: incident.code, sender: actor.name, ...variables },
    about: incident.id,
  };
}

/** Everyone on a fire must know whom it has sent for. */
export function echoRequest(
  op: Operation,
  incident: Incident,
  sent: SentPage,
  whom: string,
  details: string,
): Promise<string> {
  const variables = { whom, details, pageCode: sent.page.code };
  return echo(op, incident, { title: `Paged ${whom}`, template: "incident-request", variables, besides: sent });
}
