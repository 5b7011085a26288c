import { z } from "zod";
import { readKind } from "./resource-kinds.ts";
import { id, listOf, reference, words } from "./values.ts";

const resource = z.strictObject({
  id,
  kind: words.transform(readKind),
  type: words.optional(),
  unit: reference,
  aliases: listOf(words).default([]),
});

export type Resource = z.output<typeof resource>;

export const resourceSections = {
  resources: z.array(resource).default([]),
};
