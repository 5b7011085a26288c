import { z } from "zod";
import type { Config, ConfigPart, Problem } from "../../center/config.ts";
import { problemIf } from "../../center/config.ts";
import { repeats } from "../../center/repeats.ts";
import { audience, id, listOf, point, reference, words } from "../../center/values.ts";
import { isSameName } from "../../kernel/wording/names.ts";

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
  reporters: listOf(reference).default([]),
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
  jurisdiction: reference,
  weatherZone: reference.optional(),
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

declare module "../../center/config.ts" {
  interface Config extends Parsed<typeof smokeSections> {}
}

export const smokeReferences: ConfigPart["references"] = {
  "jurisdictions.*.reporters.*": "people",
  "responseZones.*.jurisdiction": "jurisdictions",
};

export function checkZones({ jurisdictions, responseZones }: Config): Problem[] {
  return [...repeats("jurisdictions", jurisdictions, "id"), ...repeats("responseZones", responseZones, "name")];
}

export function gapsInZones({ jurisdictions, responseZones, resources }: Config): Problem[] {
  return [
    ...jurisdictions.flatMap(({ notify }, i) =>
      problemIf(notify.length === 0, ["jurisdictions", i, "notify"], "is empty. Say who is paged."),
    ),
    ...responseZones.flatMap(({ initialResponse }, i) =>
      initialResponse.flatMap((id, j) =>
        problemIf(
          !resources.some((resource) => isSameName(resource.id, id)),
          ["responseZones", i, "initialResponse", j],
          `"${id}" is not among the resources.`,
        ),
      ),
    ),
  ];
}
