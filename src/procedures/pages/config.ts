import { z } from "zod";
import { audience, duration, timeOfDay } from "../../center/values.ts";

export const WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"] as const;

export const drillSections = {
  drill: z
    .strictObject({
      to: audience.optional(),
      reportAfter: duration.prefault("15m"),
      weekly: z.strictObject({ day: z.string().toLowerCase().pipe(z.enum(WEEKDAYS)), at: timeOfDay }).optional(),
    })
    .prefault({}),
};

declare module "../../center/config.ts" {
  interface Config extends Parsed<typeof drillSections> {}
}
