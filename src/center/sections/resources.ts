import { z } from "zod";
import { id, words } from "../values.ts";

const resource = z.strictObject({ id, kind: words, type: words.optional(), unit: id });

export type Resource = z.output<typeof resource>;

export const resourceSections = {
  resources: z.array(resource).default([]),
};
