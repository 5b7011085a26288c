import { z } from "zod";
import { audience, duration, readAs, reference, timeOfDay, words } from "../../center/values.ts";

export function readPlanningLevel(text: string): number | undefined {
  return /^[1-5]$/.test(text) ? Number(text) : undefined;
}

const level = readAs(readPlanningLevel, "is not a planning level. Write 1 to 5.");

const dutyDay = z.strictObject({
  remindAt: timeOfDay.prefault("09:30"),
  staffingBy: timeOfDay.prefault("10:00"),
  checkInAt: timeOfDay.prefault("17:45"),
  checkInWithin: duration.prefault("15m"),
  inServiceBy: timeOfDay.prefault("06:00"),
  /** Takes the place of `inServiceBy` after a night with no staffed incident. */
  opensAt: timeOfDay.optional(),
  /** For each jurisdiction, the person who stands for its 911 center. */
  emergencyContacts: z.record(reference, reference).default({}),
  planningLevel: z
    .strictObject({
      notify: audience.optional(),
      decideCoverAt: level.prefault("3"),
      stayInServiceAt: level.prefault("4"),
    })
    .prefault({}),
});

export type DutyDay = z.output<typeof dutyDay>;

const DEFAULTS = dutyDay.parse({});

export function dutyDayOf(config: { readonly dutyDay?: DutyDay }): DutyDay {
  return config.dutyDay ?? DEFAULTS;
}

export const dutySections = {
  dutyDay: dutyDay.optional(),
};

export const rotaSections = {
  rota: z
    .strictObject({
      /** When a shift that is given as whole days begins and ends. */
      handOverAt: timeOfDay.prefault("00:00"),
      confirmWithin: duration.prefault("10m"),
      dispatchCalendar: words.optional(),
      onCallCalendar: words.optional(),
    })
    .prefault({}),
};

declare module "../../center/config.ts" {
  interface Config extends Parsed<typeof dutySections & typeof rotaSections> {}
}
