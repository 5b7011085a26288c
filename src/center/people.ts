import { z } from "zod";
import type { ChannelName } from "../kernel/channels.ts";
import { audience, discordId, email, id, listOf, pagerId, phone, pushoverKey, slackId, words } from "./values.ts";

export const ROLES = ["dispatcher", "duty-officer", "responder", "cooperator"] as const;
export type Role = (typeof ROLES)[number];

/** Where someone can be reached, by channel. */
export type Contacts = Readonly<Partial<Record<ChannelName, string>>>;

export function addressOf(contacts: Contacts | undefined, channel: ChannelName): string | undefined {
  return contacts?.[channel];
}

const person = z
  .strictObject({
    id,
    name: words.optional(),
    unit: id.optional(),
    roles: listOf(z.enum(ROLES)).default(["responder"]),
    groups: listOf(id).default([]),
    sms: phone.optional(),
    voice: phone.optional(),
    email: email.optional(),
    slack: slackId.optional(),
    discord: discordId.optional(),
    pushover: pushoverKey.optional(),
    pager: pagerId.optional(),
  })
  .transform((entry) => ({ ...entry, name: entry.name ?? entry.id, voice: entry.voice ?? entry.sms }));

export const rooms = z.strictObject({
  slackChannel: slackId.optional(),
  discordChannel: discordId.optional(),
});

const unit = z
  .strictObject({
    id,
    name: words.optional(),
    defaultDutyOfficer: id.optional(),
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

export type Person = z.output<typeof person>;
export type Rooms = z.output<typeof rooms>;
export type Unit = z.output<typeof unit>;

export const peopleSections = {
  people: z.array(person).min(1, "lists nobody. Add the people to be paged."),
  groups: z.record(id, rooms.default({})).default({}),
  units: z.array(unit).default([]),
};
