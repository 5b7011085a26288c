import { z } from "zod";
import { DAY } from "../kernel/clock.ts";
import { pagingSections } from "../paging/config.ts";
import { cadSections } from "../procedures/cad/config.ts";
import { coverageSections } from "../procedures/coverage/config.ts";
import { dutySections } from "../procedures/duty/config.ts";
import { incidentSections } from "../procedures/incidents/config.ts";
import { modeSections } from "../procedures/modes/config.ts";
import { rotationSections } from "../procedures/rotation/config.ts";
import { latitude, longitude, smokeSections } from "../procedures/smoke/config.ts";
import { peopleSections } from "./people.ts";
import { resourceSections } from "./resources.ts";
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
