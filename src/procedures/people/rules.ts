import { z } from "zod";
import type { Rules } from "../../center/people.ts";
import { timeOfDay } from "../../center/values.ts";
import { TRAITS } from "../../kernel/channels.ts";
import { listed } from "../../kernel/wording/plain.ts";
import { IN_TURN } from "../../paging/plan.ts";

export const rulesSchema = z.strictObject({
  routine: z.array(z.enum(IN_TURN)).optional().describe("The channels for routine messages"),
  callAtOnce: z
    .strictObject({ from: timeOfDay, until: timeOfDay })
    .optional()
    .describe("When an urgent page comes with a call"),
});

export function describeRules({ routine = [], callAtOnce }: Rules): string {
  const channels = listed(
    routine.map((channel) => TRAITS[channel].word),
    "or",
  );
  const hours =
    callAtOnce &&
    (callAtOnce.from === callAtOnce.until ? "at any hour" : `from ${callAtOnce.from} to ${callAtOnce.until}`);
  return `routine messages go ${channels ? `by ${channels}` : "the usual way"}; urgent pages go every way${hours ? `, with a call at once ${hours}` : ""}`;
}
