import { z } from "zod";
import { audience, id, listOf, number, words } from "../../center/values.ts";

export const latitude = number.refine((value) => Math.abs(value) <= 90, "is not a latitude: -90 to 90.");

/** As in a legal, a longitude without a sign is west. */
export const longitude = z
  .string()
  .transform((text) => (/^\d/.test(text) ? `-${text}` : text))
  .pipe(number.refine((value) => Math.abs(value) <= 180, "is not a longitude: -180 to 180."));

export const point = z.tuple([latitude, longitude]).transform(([latitude, longitude]) => ({ latitude, longitude }));

const frequencies = z.strictObject({
  command: words.optional(),
  tactical: words.optional(),
  airToGround: words.optional(),
});

const jurisdiction = z.strictObject({
  id,
  name: words.optional(),
  notify: audience,
  /** The county's own additions to the first page, such as its emergency services. */
  alsoNotify: audience.default([]),
  /** Paged when a fire is confirmed to be escalating. */
  notifyWhenEscalating: audience.default([]),
  /** Takes the place of `incidents.lawBranch`. */
  lawBranch: audience.optional(),
  /** The people through whom the county's own dispatch center sends reports in. */
  reporters: listOf(id).default([]),
  westOf: z
    .strictObject({
      name: words,
      approximate: z.boolean().default(true),
      line: z.array(point).min(2, "needs two points or more, each [latitude, longitude]."),
    })
    .optional(),
  frequencies: frequencies.default({}),
});

const responseZone = z.strictObject({
  name: words,
  aliases: listOf(words).default([]),
  jurisdiction: id,
  weatherZone: id.optional(),
  responsibilityArea: z.enum(["local", "state"]).default("local"),
  initialResponse: listOf(words).default([]),
  frequencies: frequencies.default({}),
});

export type Frequencies = z.output<typeof frequencies>;
export type Jurisdiction = z.output<typeof jurisdiction>;
export type ResponseZone = z.output<typeof responseZone>;

export const smokeSections = {
  jurisdictions: z.array(jurisdiction).default([]),
  responseZones: z.array(responseZone).default([]),
};
