import { z } from "zod";
import { DAY } from "../text/time.ts";
import { cadSections } from "./sections/cad.ts";
import { coverageSections } from "./sections/coverage.ts";
import { dutySections } from "./sections/duty.ts";
import { incidentSections } from "./sections/incidents.ts";
import { modeSections } from "./sections/modes.ts";
import { pagingSections } from "./sections/paging.ts";
import { peopleSections } from "./sections/people.ts";
import { resourceSections } from "./sections/resources.ts";
import { rotationSections } from "./sections/rotation.ts";
import { latitude, longitude, smokeSections } from "./sections/smoke.ts";
import { duration, listOf, number, timeZone, words } from "./values.ts";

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
  ...incidentSections,
  ...coverageSections,
  ...cadSections,
  smsCommands: listOf(words.toLowerCase()).optional(),
  retention: duration.refine((ms) => ms >= 30 * DAY, "must be 30d or more.").optional(),
});

/** A center's file, checked and with its defaults filled in. Durations are milliseconds. */
export type Config = z.output<typeof configSchema>;
