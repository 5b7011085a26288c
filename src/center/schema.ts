import { z } from "zod";
import { dutySections } from "./sections/duty.ts";
import { modeSections } from "./sections/modes.ts";
import { pagingSections } from "./sections/paging.ts";
import { peopleSections } from "./sections/people.ts";
import { resourceSections } from "./sections/resources.ts";
import { rotationSections } from "./sections/rotation.ts";
import { latitude, longitude, smokeSections } from "./sections/smoke.ts";
import { number, timeZone, words } from "./values.ts";

export const configSchema = z.strictObject({
  center: z.strictObject({
    name: words,
    timeZone,
    area: z.strictObject({ latitude, longitude, radiusMiles: number }).optional(),
  }),
  ...peopleSections,
  ...pagingSections,
  ...resourceSections,
  ...smokeSections,
  ...dutySections,
  ...modeSections,
  ...rotationSections,
});

/** A center's file, checked and with its defaults filled in. Durations are milliseconds. */
export type Config = z.output<typeof configSchema>;
