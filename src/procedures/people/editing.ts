import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import type { Entry, Listing } from "../../center/directory/listing.ts";
import { FIELD_NAMES, FIELDS, isActive, newEntry, relisted, withFields } from "../../center/directory/listing.ts";
import { readEntries } from "../../center/directory/store.ts";
import { findNamed } from "../../center/naming.ts";
import { notAmong } from "../../center/references.ts";
import { id } from "../../center/values.ts";
import { log } from "../../kernel/operations/log.ts";
import type { Operation } from "../../kernel/operations/operation.ts";
import { Refusal } from "../../kernel/operations/refusal.ts";
import { isSameName, nameKey, noneCalled } from "../../kernel/wording/names.ts";
import { changePerson } from "./changing.ts";
import { describeRules, rulesSchema } from "./rules.ts";
import { subjectOf } from "./subject.ts";

/** Null, or an empty text, clears a field. */
const clearable = <T extends z.ZodType>(field: T): z.ZodType<z.output<T> | null | undefined> =>
  z.preprocess((value) => (value === "" ? null : value), field.nullish()).optional();

const { name, active, ...others } = FIELDS;

export const personBody = z.strictObject({
  id: id.optional(),
  name: name.optional(),
  active: active.optional(),
  ...(Object.fromEntries(Object.entries(others).map(([key, field]) => [key, clearable(field)])) as {
    [Key in keyof typeof others]: z.ZodOptional<z.ZodNullable<(typeof others)[Key]>>;
  }),
  rules: rulesSchema.optional(),
  // So that a person can be sent back as they were fetched.
  ...{ verified: z.unknown().optional(), consent: z.unknown().optional(), optedOut: z.unknown().optional() },
});

export type PersonBody = z.output<typeof personBody>;

interface Edited {
  readonly op: Operation;
  readonly id: string;
}

export async function addPerson(op: Operation, body: PersonBody): Promise<Edited> {
  const { id, name = id } = body;
  if (!name) throw new Refusal("invalid", "Nobody was added: give a name.");
  const entries = await readEntries(op.db);
  const same = entries.find((entry) => (id ? isSameName(entry.id, id) : isSameName(entry.listing.name, name)));
  if (same) {
    const remedy = isActive(same)
      ? `Edit them or, for someone else, give another ${id ? "id" : "name"}`
      : "Reactivate them instead";
    throw new Refusal(
      "conflict",
      `Nobody was added: ${same.listing.name} is listed already, as ${same.id}. ${remedy}.`,
    );
  }
  const entry = newEntry(withBody(op, { name }, body), new Set(entries.map((one) => nameKey(one.id))), id);
  return { op: await changePerson(op, entries, { ...entry, rules: body.rules ?? {} }), id: entry.id };
}

export async function editPerson(op: Operation, typed: string, body: PersonBody): Promise<Edited> {
  const entries = await readEntries(op.db);
  const entry = requireEntry(entries, typed);
  if (body.id && body.id !== entry.id)
    throw new Refusal("invalid", "Nothing changed: an id lasts, and cannot be changed.");
  const { rules = entry.rules } = body;
  const edited = { ...relisted(entry, withBody(op, entry.listing, body)), rules };
  if (!isDeepStrictEqual(rules, entry.rules))
    await log(op, "person.rules", `${edited.listing.name}: ${describeRules(rules)}`, subjectOf(entry.id));
  return { op: await changePerson(op, entries, edited), id: entry.id };
}

/** By id or by name, whether or not they are active. */
function requireEntry(entries: readonly Entry[], typed: string): Entry {
  const named = entries.map((entry) => ({ entry, id: entry.id, name: entry.listing.name }));
  const found = findNamed(named, typed)?.entry;
  if (!found)
    throw new Refusal(
      "not-found",
      noneCalled(
        "Nobody",
        typed,
        entries.map((entry) => entry.id),
      ),
    );
  return found;
}

function withBody({ center }: Operation, listing: Listing, body: PersonBody): Listing {
  const unit = body.unit && center.findUnit(body.unit)?.id;
  if (body.unit && !unit && body.unit !== listing.unit)
    throw new Refusal(
      "invalid",
      `Nothing changed: ${notAmong(
        "units",
        body.unit,
        center.config.units.map((one) => one.id),
      )}`,
    );
  // Calls follow the cell, and must not stay behind at the old one because it was sent back unchanged.
  const voice = body.voice === listing.sms && !listing.voice ? undefined : body.voice;
  const said = Object.entries({ ...body, voice, unit: unit ?? body.unit }).filter(
    ([, value]) => value !== undefined,
  );
  const fields = FIELD_NAMES.filter((field) => said.some(([key]) => key === field));
  return withFields(listing, Object.fromEntries(said.filter(([, value]) => value !== null)), fields);
}
