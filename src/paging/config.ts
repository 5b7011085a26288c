import { z } from "zod";
import type { Config, Problem } from "../center/config.ts";
import { problemIf } from "../center/config.ts";
import { rooms } from "../center/people.ts";
import { audience, duration, email, listOf, timeOfDay } from "../center/values.ts";

export const pagingSections = {
  dispatch: rooms.default({}),
  defaultAudience: audience.optional(),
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
};

declare module "../center/config.ts" {
  interface Config extends Parsed<typeof pagingSections> {}
}

export function gapsInEscalation({ escalation }: Config): Problem[] {
  return problemIf(
    escalation.pagingFailedAfter < escalation.callAfter,
    ["escalation", "pagingFailedAfter"],
    "is sooner than callAfter, so a backup is paged before the duty officer is called. Both count from the page.",
  );
}
