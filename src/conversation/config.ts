import { z } from "zod";
import { listOf, readAs, words } from "../center/values.ts";
import { TEACHABLE } from "./vocabulary/meanings.ts";
import { keyOf } from "./vocabulary/tokens.ts";

const phrase = readAs((text) => (keyOf(text) ? text : undefined), "holds no word. Write what people type.");

export const conversationSections = {
  smsCommands: listOf(words.toLowerCase()).optional(),
  /** The center's own words, under what they mean. */
  vocabulary: z
    .strictObject(Object.fromEntries(TEACHABLE.map((meaning) => [meaning, listOf(phrase).optional()])))
    .default({}),
};

declare module "../center/config.ts" {
  interface Config extends Parsed<typeof conversationSections> {}
}
