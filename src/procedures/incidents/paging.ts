import { isDispatcher } from "../../center/actors.ts";
import type { Audience, Selector } from "../../center/audience.ts";
import type { Center } from "../../center/center.ts";
import { NotUnderstood } from "../../conversation/unsure.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import type { Wording } from "../../kernel/wording/templates.ts";
import type { SentPage } from "../../paging/pages.ts";
import { sendChased } from "../../paging/questions/chase.ts";
import { type Recipient, resolveAudience } from "../../paging/recipients.ts";
import type { Jurisdiction } from "../smoke/config.ts";
import type { Incident } from "./tables.ts";
import { nameAndPlaceOf, nameOf } from "./wording.ts";

export function countyOf(center: Center, { jurisdictionId }: Incident): Jurisdiction | undefined {
  return center.config.jurisdictions.find(({ id }) => id === jurisdictionId);
}

/** The duty officers of the units whose fire it is. */
export function officersOf(center: Center, incident: Incident): Selector[] {
  return countyOf(center, incident)?.notify.filter(({ kind }) => kind === "duty-officer") ?? [];
}

/** Where there is nobody to page, the request goes on to dispatch as it was typed. */
export async function requireAudience(
  op: Operation,
  audience: Audience | undefined,
  what: string,
): Promise<Recipient[]> {
  const recipients = await resolveAudience(op, audience ?? []);
  if (recipients.length === 0) throw new NotUnderstood(`NOT SENT: this center lists nobody for ${what}.`);
  return recipients;
}

/** An urgent page that brings others onto the incident. It is chased until one of them acknowledges it. */
export function pageAbout(
  op: Operation,
  incident: Incident,
  to: readonly Recipient[],
  title: string,
  { template, variables }: Wording,
): Promise<SentPage> {
  return sendChased(op, {
    kind: template,
    title: `${title}: ${nameOf(incident)}`,
    to,
    wording: { template, variables: { incident: nameAndPlaceOf(incident), sender: op.actor.name, ...variables } },
    about: incident.id,
    concernsDispatch: !isDispatcher(op.actor),
  });
}
