import { listOf, words } from "../center/values.ts";

export const conversationSections = {
  smsCommands: listOf(words.toLowerCase()).optional(),
};

declare module "../center/config.ts" {
  interface Config extends Parsed<typeof conversationSections> {}
}
