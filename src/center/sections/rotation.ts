import { z } from "zod";
import { duration, id, listOf } from "../values.ts";

export const rotationSections = {
  rotation: z
    .strictObject({
      acceptWithin: duration.prefault("30m"),
      rosterWithin: duration.prefault("30m"),
      lists: z.record(id, listOf(id)),
    })
    .optional(),
};
