import type { Procedure } from "../contract/procedure.ts";
import { isConfigured } from "../contract/procedure.ts";
import { availableCommand, tallyCommand, unavailableCommand } from "./commands.ts";
import { showTally, tallyDue } from "./following.ts";
import { WHO_CAN_COME } from "./question.ts";
import { endWhenStoodDown } from "./store.ts";

/** The answers to pages that ask who can come. A center has it if it has any of the `senders` of such pages. */
export function callOutsProcedure(...senders: readonly Procedure[]): Procedure {
  return {
    isConfigured: (center) => senders.some((sender) => isConfigured(sender, center)),
    job: "Pages",
    commands: [availableCommand, unavailableCommand, tallyCommand],
    deadlines: [tallyDue],
    questions: [WHO_CAN_COME],
    listeners: [endWhenStoodDown, showTally],
  };
}
