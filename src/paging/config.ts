import { z } from "zod";
import { rooms } from "../center/people.ts";
import { audience, duration, email, listOf, timeOfDay, words } from "../center/values.ts";

export const WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"] as const;

export const pagingSections = {
  dispatch: rooms.default({}),
  defaultAudience: audience.optional(),
  templates: words.optional(),
  pagingFailed: z.strictObject({
    emails: listOf(email).refine((list) => list.length > 0, "lists no address. Add at least one."),
    digestAt: timeOfDay.prefault("07:00"),
  }),
  escalation: z
    .strictObject({
      callAfter: duration.prefault("3m"),
      pagingFailedAfter: duration.prefault("6m"),
      giveUpAfter: duration.prefault("30m"),
    })
    .prefault({}),
  drill: z
    .strictObject({
      to: audience.optional(),
      reportAfter: duration.prefault("15m"),
      weekly: z.strictObject({ day: z.string().toLowerCase().pipe(z.enum(WEEKDAYS)), at: timeOfDay }).optional(),
    })
    .prefault({}),
};
