import { z } from "zod";
import { id, listOf, readAs, readPhone, words } from "../../center/values.ts";

/** `callerAddress` is where the caller stands, not the fire. `private` is never paged; `skip` is just not needed. */
export const CAD_FIELDS = [
  "incident",
  "callType",
  "zone",
  "location",
  "callerAddress",
  "legal",
  "resources",
  "notes",
  "tactical",
  "private",
  "skip",
] as const;
export type CadField = (typeof CAD_FIELDS)[number];

const field = z.enum(CAD_FIELDS);

const layout = z
  .strictObject({
    /** Fields known by their order, before the first label. The last takes whatever remains. */
    fields: listOf(field).default([]),
    separator: z.string().min(1).optional(),
    labels: z.record(z.string().min(1), field).default({}),
    /** A footer begins with one of these. */
    endsAt: listOf(words).default([]),
  })
  .refine(
    ({ fields, labels }) => [...fields, ...Object.values(labels)].includes("callType"),
    "has no callType among its fields or labels.",
  )
  .refine(
    ({ fields, separator }) => fields.length < 2 || separator,
    "has several fields, so it needs a separator.",
  );

const source = z
  .strictObject({
    id,
    name: words.optional(),
    mailbox: readAs(
      (text) =>
        /^[a-z0-9._-]{20,64}$/i.test(text) && new Set(text).size >= 10 && !/random/i.test(text)
          ? text.toLowerCase()
          : undefined,
      'could be guessed. Write the part before the "@" as 20 or more random letters and digits.',
    ).optional(),
    numbers: listOf(
      readAs((text) => (/^\d{5,6}$/.test(text) ? text : readPhone(text)), "is not a phone number or a short code."),
    ).default([]),
    responseZone: words.optional(),
    wildland: listOf(words).refine((types) => types.length > 0, "lists no call type."),
    layout,
  })
  .transform((entry) => ({ ...entry, name: entry.name ?? entry.id }));

export type CadSource = z.output<typeof source>;

export const cadSections = {
  cad: z.array(source).default([]),
};

declare module "../../center/config.ts" {
  interface Config extends Parsed<typeof cadSections> {}
}
