import { z } from "zod";
import { explain } from "../../center/files/explain.ts";
import { id, listOf, readAs, readPhone, words } from "../../center/values.ts";
import { messageOf } from "../../kernel/errors.ts";
import { suggestion } from "../../kernel/wording/names.ts";
import { hasWords } from "../../kernel/wording/plain.ts";

/** `callerAddress` is where the caller stands, not the fire. `private` is never paged; `skip` is just not needed. */
const CAD_FIELDS = [
  "incident",
  "callType",
  "zone",
  "location",
  "callerAddress",
  "legal",
  "latitude",
  "longitude",
  "resources",
  "notes",
  "tactical",
  "private",
  "skip",
] as const;
export type CadField = (typeof CAD_FIELDS)[number];

const field = z.enum(CAD_FIELDS);

/** Each doubles the ways in which a page is tried. */
const MOST_OPTIONAL_FIELDS = 6;

const column = z.string().transform((text, context) => ({
  field: parseWithin(context, field, text.replace(/\?$/, "")),
  isOptional: text.endsWith("?"),
}));
export type Column = z.output<typeof column>;

/** A name may stand only once in a pattern, so a second `notes` is `notes2`. */
export function fieldOfGroup(name: string): CadField | undefined {
  return CAD_FIELDS.find((known) => known === name.replace(/\d+$/, ""));
}

function groupsOf(pattern: RegExp): string[] {
  return Object.keys(new RegExp(`|${pattern.source}`).exec("")?.groups ?? {});
}

const pattern = z.string().transform((text, context) => {
  const refuse = (message: string): never => {
    context.addIssue({ code: "custom", message });
    return z.NEVER;
  };
  try {
    const compiled = new RegExp(text.replace(/\n$/, "").replaceAll("(?P<", "(?<"), "m");
    const unknown = groupsOf(compiled).find((name) => !fieldOfGroup(name));
    return unknown
      ? refuse(`has a group "${unknown}", which is no field.${suggestion(unknown, CAD_FIELDS)}`)
      : compiled;
  } catch (error) {
    return refuse(`cannot be read (${messageOf(error)}). Write it between single quotation marks.`);
  }
});

const layout = z
  .strictObject({
    /** Fields known by their order, before the first label. */
    fields: listOf(column).default([]),
    separator: z.string().min(1).optional(),
    pattern: pattern.optional(),
    labels: z.record(z.string().min(1), field).default({}),
    subject: field.optional(),
    /** A footer begins with one of these. */
    endsAt: listOf(words).default([]),
  })
  .refine(
    ({ fields, pattern, labels, subject }) =>
      [
        ...fields.map(({ field }) => field),
        ...(pattern ? groupsOf(pattern).map(fieldOfGroup) : []),
        ...Object.values(labels),
        subject,
      ].includes("callType"),
    "has no callType among its fields or labels, in its pattern or as its subject.",
  )
  .refine(({ fields, separator }) => fields.length < 2 || separator, "has several fields, so it needs a separator.")
  .refine(({ fields, pattern }) => fields.length === 0 || !pattern, "has both fields and a pattern. Keep one.")
  .refine(
    ({ fields }) => fields.filter(({ isOptional }) => isOptional).length <= MOST_OPTIONAL_FIELDS,
    `has more than ${MOST_OPTIONAL_FIELDS} optional fields. Write several layouts instead.`,
  )
  .transform((given) => ({ ...given, subject: given.subject ?? given.labels["Subject:"] }));
export type Layout = z.output<typeof layout>;

/** Not a union, whose complaints would not name the key that is wrong. */
const layouts = z
  .unknown()
  .transform((value, context) =>
    Array.isArray(value)
      ? parseWithin(context, z.array(layout).min(1, "lists no layout."), value)
      : [parseWithin(context, layout, value)],
  );

function parseWithin<T>(context: z.RefinementCtx, schema: z.ZodType<T>, value: unknown): T {
  const parsed = schema.safeParse(value, { reportInput: true });
  if (parsed.success) return parsed.data;
  for (const { path, message } of parsed.error.issues.flatMap((issue) => explain(schema, issue)))
    context.addIssue({ code: "custom", path: [...path], message });
  return z.NEVER;
}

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
    /** The county's own words for a call that is over. */
    closing: listOf(words.refine(hasWords, "holds no word.")).default([]),
    layout: layouts,
  })
  .transform((entry) => ({ ...entry, name: entry.name ?? entry.id }));

export type CadSource = z.output<typeof source>;

export const cadSections = {
  cad: z.array(source).default([]),
};

declare module "../../center/config.ts" {
  interface Config extends Parsed<typeof cadSections> {}
}
