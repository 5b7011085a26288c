import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { isSameName, nameKey, toId } from "../../kernel/wording/names.ts";
import { oneLine } from "../../kernel/wording/plain.ts";
import type { Parsed } from "../config.ts";
import type { Person } from "../people.ts";
import { ROLES } from "../people.ts";
import { discordId, email, id, listOf, pagerId, phone, pushoverKey, reference, slackId, words } from "../values.ts";

const role = z
  .string()
  .transform((typed) => ROLES.find((known) => isSameName(known, typed)) ?? typed)
  .pipe(z.enum(ROLES));

const group = z
  .string()
  .transform((name) => (/\s/.test(name) ? toId(name) : name))
  .pipe(id);

/** What can be said of a person, in a file or anywhere else. */
export const FIELDS = {
  name: words.overwrite(oneLine).max(100, "is too long for a name."),
  unit: reference,
  roles: listOf(role),
  groups: listOf(group),
  sms: phone,
  voice: phone,
  email,
  slack: slackId,
  discord: discordId,
  pushover: pushoverKey,
  pager: pagerId,
  active: z.boolean(),
};

export type Field = keyof typeof FIELDS;

/** A field that has its default is left out: no roles is a responder, and no `voice` is the `sms` number. */
export type Listing = Partial<Parsed<typeof FIELDS>> & { readonly name: string };

export const FIELD_NAMES = Object.keys(FIELDS) as Field[];

/** A reply must have one author, so no two active people share one of these. */
export const OWN_CONTACTS = ["sms", "slack", "discord", "pushover"] as const;

/** All that is stored of a person. */
export interface Entry extends Pick<Person, "id" | "formerNames" | "rules" | "isUnverified"> {
  readonly listing: Listing;
  /** What their row in the center's file last said, for as long as they have one. */
  readonly filed: Listing | null;
}

export function isActive({ listing }: Entry): boolean {
  return listing.active !== false;
}

export function personOf({ listing: { active: _, ...listing }, filed: __, ...entry }: Entry): Person {
  const { roles = ["responder"], groups = [], sms, voice = sms } = listing;
  return { ...entry, ...listing, roles, groups, voice };
}

export function peopleOf(entries: readonly Entry[]): Person[] {
  return entries.filter(isActive).map(personOf);
}

/** Leaves out each default, so that two listings which mean the same are equal. */
export function tidied(listing: Listing): Listing {
  const { roles = [], groups = [], sms, voice, active } = listing;
  const tidy = {
    ...listing,
    roles: roles.some((one) => one !== "responder") ? [...new Set(roles)] : undefined,
    groups: groups.length > 0 ? [...new Set(groups)] : undefined,
    voice: voice === sms ? undefined : voice,
    active: active === false ? false : undefined,
  };
  return {
    ...Object.fromEntries(Object.entries(tidy).filter(([, value]) => value !== undefined)),
    name: listing.name,
  };
}

export function differences(one: Partial<Listing>, other: Partial<Listing>): Field[] {
  return FIELD_NAMES.filter((field) => !isDeepStrictEqual(one[field], other[field]));
}

/** `base`, with these fields as they are in `from`. */
export function withFields(base: Listing, from: Partial<Listing>, fields: readonly Field[]): Listing {
  return tidied({ ...base, ...Object.fromEntries(fields.map((field) => [field, from[field]])) });
}

/** Someone new. Unless it is given, their id is made of their name, and is none of those `taken`. */
export function newEntry(listing: Listing, taken: ReadonlySet<string>, given?: string): Entry {
  const stem = toId(listing.name) || "person";
  let id = given ?? stem;
  for (let next = 2; !given && taken.has(nameKey(id)); next++) id = `${stem}-${next}`;
  return { id, listing: tidied(listing), filed: null, formerNames: [], rules: {}, isUnverified: false };
}

export function relisted(entry: Entry, listing: Listing): Entry {
  const { name, sms } = entry.listing;
  return {
    ...entry,
    listing,
    formerNames: [...new Set([...entry.formerNames, name])].filter((former) => !isSameName(former, listing.name)),
    isUnverified: listing.sms === sms ? entry.isUnverified : listing.sms !== undefined,
  };
}

export function deactivated(entry: Entry): Entry {
  return { ...entry, listing: { ...entry.listing, active: false } };
}
