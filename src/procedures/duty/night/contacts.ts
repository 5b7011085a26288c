import type { Person } from "../../../center/people.ts";
import { withPhone } from "../../../center/phones.ts";
import { log } from "../../../kernel/operations/log.ts";
import type { Operation } from "../../../kernel/operations/operation.ts";
import { nameKey } from "../../../kernel/wording/names.ts";
import { listed } from "../../../kernel/wording/plain.ts";
import { readDesk } from "../../../paging/desk.ts";
import { pageAnswered } from "../../../paging/events.ts";
import { type Notice, tell, tellDispatch } from "../../../paging/notices.ts";
import { closePage } from "../../../paging/pages.ts";
import { answersTo } from "../../../paging/questions/answers.ts";
import { sendChased } from "../../../paging/questions/chase.ts";
import { toPerson } from "../../../paging/recipients.ts";
import type { Page } from "../../../paging/tables.ts";
import { checkingStatuses } from "../../resources/status-checks.ts";
import { outOfArea } from "../../rotation/assignments/records.ts";
import type { StoredContact } from "../tables.ts";
import type { Incident } from "./incident.ts";

/** The kind of its pages. Stored, so never renamed. */
export const NIGHT_CONTACT_PAGE = "night-contact";

interface Handover {
  readonly incident: Incident;
  readonly commander: Person;
  /** Stands for the county's 911 center. */
  readonly county: Person;
  readonly frequency: string;
}

export interface NightContact extends StoredContact {
  readonly commanderName: string;
  readonly countyName: string;
  /** The names of those who have yet to confirm radio contact, or have since left the list of people. */
  readonly unconfirmed: readonly string[];
}

/** Each gets a page of their own, so that each is chased until they themselves confirm. */
export async function passContact(op: Operation, handover: Handover): Promise<Page[]> {
  const { incident, commander, county, frequency } = handover;
  const { key, name, place } = incident;
  await endContact(op, key, [commander.id, county.id]);
  const pageTo = async (person: Person, other: Person): Promise<Page> => {
    const variables = {
      incident: place,
      frequency,
      toCommander: person === commander,
      other: withPhone(op, other),
    };
    const { page } = await sendChased(op, {
      kind: NIGHT_CONTACT_PAGE,
      title: `Night contact: ${place}`,
      to: [toPerson(person)],
      wording: { template: "night-contact", variables, neverCut: ["frequency"] },
      concernsDispatch: true,
    });
    return page;
  };
  const [toCommander, toCounty] = [await pageTo(commander, county), await pageTo(county, commander)];
  await op.db
    .insertInto("nightContacts")
    .values({
      incident: key,
      name,
      frequency,
      commanderId: commander.id,
      commanderPageId: toCommander.id,
      countyId: county.id,
      countyPageId: toCounty.id,
    })
    .execute();
  await log(op, "night-contact.passed", `${name}: ${commander.name} and ${county.name} on ${frequency}`, key);
  return [toCommander, toCounty];
}

/** Ends an incident's night contact, tells both ends but those in `untold`, and says whether it had one. */
export async function endContact(op: Operation, key: string, untold: readonly string[] = []): Promise<boolean> {
  const contact = (await readContacts(op, "all")).find(({ incident }) => incident === key);
  if (!contact) return false;
  await op.db.deleteFrom("nightContacts").where("incident", "=", key).execute();
  if (!contact.returnedAt) await standDownCounty(op, contact, untold);
  return true;
}

/** The center is in service again, and is every fire's contact. */
export async function takeBackContacts(op: Operation): Promise<void> {
  for (const contact of await readContacts(op)) await standDownCounty(op, contact);
  await op.db.updateTable("nightContacts").set({ returnedAt: op.now }).where("returnedAt", "is", null).execute();
}

async function standDownCounty(
  op: Operation,
  contact: NightContact,
  untold: readonly string[] = [],
): Promise<void> {
  for (const id of [contact.commanderPageId, contact.countyPageId])
    await closePage(op, id, "the night contact ended");
  await log(
    op,
    "night-contact.ended",
    `${contact.countyName} is no longer the contact for ${contact.name}`,
    contact.incident,
  );
  await tellBothEnds(op, contact, "night-contact-ended", untold);
}

export async function tellBothEnds(
  op: Operation,
  contact: NightContact,
  template: string,
  untold: readonly string[] = [],
): Promise<void> {
  const ends = [contact.commanderId, contact.countyId].filter((id) => !untold.includes(id));
  const people = ends.flatMap((id) => op.center.person(id) ?? []);
  const notice = noticeOf(contact, template);
  const isOut = (await readDesk(op)).outSince !== null;
  await tell(op, people.map(toPerson), { ...notice, variables: { ...notice.variables, isOut } });
}

export const noteConfirmedContact = pageAnswered.on(async (op, { page, answer, again }) => {
  if (page.kind !== NIGHT_CONTACT_PAGE || answer.verdict !== "ack" || again) return;
  const contact = (await readContacts(op)).find((c) => [c.commanderPageId, c.countyPageId].includes(page.id));
  if (!contact || contact.unconfirmed.length > 0) return;
  await log(op, "night-contact.confirmed", describeContact(contact), contact.incident);
  const sender = op.center.person(page.senderId);
  const waiting = sender && sender.id !== op.actor.id && !sender.roles.includes("dispatcher");
  const notice = { ...noticeOf(contact, "night-contact-confirmed"), priority: undefined };
  await tellDispatch(op, notice, waiting ? [toPerson(sender)] : []);
});

/** Those in force or, with "all", also those that the center has taken back. */
export async function readContacts(op: Operation, which: "in force" | "all" = "in force"): Promise<NightContact[]> {
  const contacts: NightContact[] = [];
  for (const row of await op.db.selectFrom("nightContacts").selectAll().orderBy("name").execute()) {
    if (row.returnedAt && which !== "all") continue;
    const nameOf = (id: string): string => op.center.person(id)?.name ?? id;
    const answers = [...(await answersTo(op, row.commanderPageId)), ...(await answersTo(op, row.countyPageId))];
    const confirmed = answers.filter(({ verdict }) => verdict === "ack").map(({ personId }) => personId);
    const unconfirmed = [row.commanderId, row.countyId]
      .filter((id) => !confirmed.includes(id) || !op.center.person(id))
      .map(nameOf);
    contacts.push({
      ...row,
      commanderName: nameOf(row.commanderId),
      countyName: nameOf(row.countyId),
      unconfirmed,
    });
  }
  return contacts;
}

export function describeContact({ name, commanderName, countyName, frequency, unconfirmed }: NightContact): string {
  const state = unconfirmed.length > 0 ? `NOT CONFIRMED by ${listed(unconfirmed, "or")}` : "both confirmed";
  return `${name}: ${commanderName} and ${countyName} on ${frequency}, ${state}`;
}

function noticeOf(
  { name, commanderName, countyName, frequency, unconfirmed }: NightContact,
  template: string,
): Notice {
  const variables = {
    incident: name,
    commander: commanderName,
    county: countyName,
    frequency,
    unconfirmed: listed(unconfirmed, "or"),
  };
  return { title: `Night contact: ${name}`, priority: "announcement", template, variables };
}

/** A crew that has bedded down, with the county as its contact, is not expected to be heard from. Nor is one out of the area. */
export const exemptFromChecks = checkingStatuses.on(async (op, { resources, exempt }) => {
  const confirmed = (await readContacts(op)).filter(({ unconfirmed }) => unconfirmed.length === 0);
  const asleep = resources.filter(
    ({ status, reportId, place }) =>
      status === "on-scene" && confirmed.some(({ incident }) => incident === (reportId ?? nameKey(place ?? ""))),
  );
  exempt.push(...asleep.map(({ id }) => id), ...(await outOfArea(op)));
});
