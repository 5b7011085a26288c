import { z } from "zod";
import type { ChannelName } from "../kernel/channels.ts";
import { CHANNELS, TRAITS } from "../kernel/channels.ts";
import type { Hours } from "../kernel/clock.ts";
import { audience, discordId, id, reference, slackId, words } from "./values.ts";

export const ROLES = ["dispatcher", "duty-officer", "responder", "cooperator", "manager"] as const;
export type Role = (typeof ROLES)[number];

/** Where someone can be reached, by channel. */
export type Contacts = Readonly<Partial<Record<ChannelName, string>>>;

export function addressOf(contacts: Contacts | undefined, channel: ChannelName): string | undefined {
  return contacts?.[channel];
}

/** How a person likes to be reached. Nothing here can keep an urgent page from any channel. */
export interface Rules {
  /** The channels for routine messages. With none that works, they go as anyone's do. */
  readonly routine?: readonly ChannelName[];
  /** When an urgent page is to come with a call, without waiting for the chase. */
  readonly callAtOnce?: Hours;
}

/** Someone who is listed and active. */
export interface Person extends Contacts {
  readonly id: string;
  readonly name: string;
  /** What the center's file, or a calendar, may still call them. */
  readonly formerNames: readonly string[];
  readonly unit?: string;
  readonly roles: readonly Role[];
  readonly groups: readonly string[];
  readonly rules: Rules;
  /** Their number has changed, and nothing has yet been confirmed from the new one. */
  readonly isUnverified: boolean;
}

/** Such a person is paged only where an audience names them or their group. */
export function isOnlyManager({ roles }: Person): boolean {
  return roles.every((role) => role === "manager");
}

/** Where someone can be sent what nobody else may read. */
export function privateContactsOf(person: Person): Contacts {
  const isSafe = (channel: ChannelName): boolean =>
    !TRAITS[channel].isPublic && !(person.isUnverified && addressOf(person, channel) === person.sms);
  return Object.fromEntries(CHANNELS.filter(isSafe).map((channel) => [channel, addressOf(person, channel)]));
}

export const rooms = z.strictObject({
  slackChannel: slackId.optional(),
  discordChannel: discordId.optional(),
});

const unit = z
  .strictObject({
    id,
    name: words.optional(),
    defaultDutyOfficer: reference.optional(),
    /** The path or URL of a calendar of its duty officers. */
    calendar: words.optional(),
    backup: audience.default([]),
    /** The agency that it is part of, where an order may ask for any of that agency's units. */
    agency: words.optional(),
    cooperator: z.boolean().default(false),
    needsBackfill: z.boolean().default(false),
    reportsStaffing: z.boolean().optional(),
    eveningCheckIn: z.boolean().optional(),
  })
  .transform((entry) => ({
    ...entry,
    name: entry.name ?? entry.id,
    reportsStaffing: entry.reportsStaffing ?? !entry.cooperator,
    eveningCheckIn: entry.eveningCheckIn ?? !entry.cooperator,
  }));

export type Rooms = z.output<typeof rooms>;
export type Unit = z.output<typeof unit>;

export const peopleSections = {
  /** Each is read by itself, so that a bad one blocks no other. */
  people: z.array(z.unknown()).min(1, "lists nobody. Add the people to be paged."),
  groups: z.record(id, rooms.default({})).default({}),
  units: z.array(unit).default([]),
};
