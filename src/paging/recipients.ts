import { type Audience, DISPATCHERS, readSelector, type Selector } from "../center/audience.ts";
import type { Center } from "../center/center.ts";
import { type Contacts, isOnlyManager, type Person, ROLES, type Rooms } from "../center/people.ts";
import type { Operation } from "../kernel/operations/operation.ts";
import { nameKey } from "../kernel/wording/names.ts";
import type { Desk } from "./desk.ts";
import { readDesk, whoIsOnShift } from "./desk.ts";
import { dutyOfficerOf } from "./duty-officers.ts";
import type { DutyOfficer, RecipientKind } from "./tables.ts";

export interface Recipient {
  readonly kind: RecipientKind;
  readonly id: string;
  readonly name: string;
  readonly contacts: Contacts;
  /** The unit for which this person is paged as its duty officer. */
  readonly dutyOfficerOf?: string;
  /** An audience has picked them while they are on leave, so they are paged only if nobody else is. */
  readonly isOnLeave?: boolean;
}

export function toPerson(person: Person): Recipient {
  return { kind: "person", id: person.id, name: person.name, contacts: person };
}

/** Someone who is picked for what they are, and not for their part in a page or a fire. */
export function asMember({ rota, now }: Operation, person: Person): Recipient {
  return rota.isOnLeave(person.id, now) ? { ...toPerson(person), isOnLeave: true } : toPerson(person);
}

/** Without those on leave, unless that would leave no person. */
export function present(recipients: readonly Recipient[]): Recipient[] {
  const here = recipients.filter(({ isOnLeave }) => !isOnLeave);
  return here.some(({ kind }) => kind === "person")
    ? here
    : recipients.map((one) => ({ ...one, isOnLeave: false }));
}

export function toAddress(email: string): Recipient {
  return { kind: "address", id: email, name: email, contacts: { email } };
}

/** Paged as no unit's duty officer, so that the page does not wait for this person's answer in particular. */
export function asAnyone(recipient: Recipient): Recipient {
  return { ...recipient, dutyOfficerOf: undefined };
}

/** The rooms whose channel is set up. */
export function toRooms(op: Operation, name: string, rooms: Rooms | undefined): Recipient[] {
  const ids = { slack: rooms?.slackChannel, discord: rooms?.discordChannel };
  return (["slack", "discord"] as const).flatMap((channel): Recipient[] => {
    const id = ids[channel];
    return id && op.channels.has(channel)
      ? [{ kind: "room", id, name: `${name} room`, contacts: { [channel]: id } }]
      : [];
  });
}

/** Everyone in an audience, once each, duty officers first. */
export async function resolveAudience(op: Operation, audience: Audience): Promise<Recipient[]> {
  const found: Recipient[][] = [];
  for (const selector of audience) found.push(await select(op, selector));
  return distinct(found.flat());
}

/** Who is paged when nobody else would be. Any one of them answers for the page. */
export async function defaultRecipients(op: Operation): Promise<Recipient[]> {
  const { defaultAudience, units, people, pagingFailed } = op.center.config;
  const everyOfficer: Audience = [
    ...units.map(({ id }): Selector => ({ kind: "duty-officer", id })),
    { kind: "role", id: "duty-officer" },
    DISPATCHERS,
  ];
  for (const audience of [defaultAudience ?? [], everyOfficer]) {
    const recipients = await resolveAudience(op, audience);
    if (recipients.length > 0) return present(recipients).map(asAnyone);
  }
  return people.length > 0 ? everyone(op) : pagingFailed.emails.map(toAddress);
}

/** All who are not on leave, and not there only to manage. */
export function everyone(op: Operation): Recipient[] {
  const { people } = op.center.config;
  const paged = people.filter((person) => !isOnlyManager(person));
  return present((paged.length > 0 ? paged : people).map((person) => asMember(op, person)));
}

/** On shift or not. */
export function everyDispatcher(op: Operation): Recipient[] {
  return present(op.center.peopleIn("role", "dispatcher").map((person) => asMember(op, person)));
}

/** The on-call dispatcher while the center is out of service, and otherwise those on shift. */
export async function dispatchersOnDuty(op: Operation): Promise<Recipient[]> {
  const desk = await readDesk(op);
  return desk.outSince && desk.onCall ? [toPerson(desk.onCall)] : dispatchersOnShift(op, desk);
}

function dispatchersOnShift(op: Operation, desk: Desk): Recipient[] {
  const onShift = whoIsOnShift(op, desk);
  return onShift.length > 0 ? onShift.map(toPerson) : everyDispatcher(op);
}

export function distinct(recipients: readonly Recipient[]): Recipient[] {
  const byId = new Map<string, Recipient>();
  for (const recipient of [...recipients.filter(({ dutyOfficerOf }) => dutyOfficerOf), ...recipients]) {
    const key = `${recipient.kind}:${recipient.id}`;
    if (byId.get(key)?.isOnLeave ?? !byId.has(key)) byId.set(key, recipient);
  }
  return [...byId.values()];
}

export function isPerson(recipient: Recipient, id: string): boolean {
  return recipient.kind === "person" && recipient.id === id;
}

/** What someone means by `chiefs`, `dispatchers`, a person's name, or a selector written in full. */
export function findSelector(center: Center, typed: string): Selector | undefined {
  const written = readSelector(typed);
  const name = written?.id ?? typed;
  const key = nameKey(name);
  const ids: Record<Selector["kind"], () => string | undefined> = {
    group: () => center.groups.find((group) => nameKey(group) === key),
    role: () => ROLES.find((role) => [nameKey(role), `${nameKey(role)}s`].includes(key)),
    person: () => center.findPerson(name)?.id,
    "duty-officer": () => center.findUnit(name)?.id,
  };
  for (const kind of written ? [written.kind] : (["group", "role", "person"] as const)) {
    const id = ids[kind]();
    if (id) return { kind, id };
  }
  return undefined;
}

async function select(op: Operation, { kind, id }: Selector): Promise<Recipient[]> {
  const member = (person: Person): Recipient => asMember(op, person);
  switch (kind) {
    case "person": {
      const person = op.center.person(id);
      return person ? [member(person)] : [];
    }
    case "role":
      return id === DISPATCHERS.id
        ? dispatchersOnShift(op, await readDesk(op))
        : op.center.peopleIn(kind, id).map(member);
    case "group":
      return [...op.center.peopleIn(kind, id).map(member), ...toRooms(op, id, op.center.roomsOf(id))];
    case "duty-officer": {
      const officer = await dutyOfficerOf(op, id);
      return officer ? [{ ...toPerson(officer), dutyOfficerOf: id }] : [];
    }
  }
}

export function dutyOfficersAmong(recipients: readonly Recipient[]): DutyOfficer[] {
  return recipients.flatMap(({ id, dutyOfficerOf }) =>
    dutyOfficerOf ? [{ personId: id, unitId: dutyOfficerOf }] : [],
  );
}
