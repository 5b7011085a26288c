import type { Procedure } from "../contract/procedure.ts";
import { endWhenStoodDown, takeAcknowledgements, takeWithdrawals } from "./answering.ts";
import { availableCommand, tallyCommand, unavailableCommand } from "./commands.ts";
import { tallyDue } from "./following.ts";

/** The answers to pages that ask who can come. Incidents and coverage send them. */
export const callOutsProcedure: Procedure = {
  isConfigured: ({ config }) => config.incidents !== undefined || config.coverage !== undefined,
  commands: [availableCommand, unavailableCommand, tallyCommand],
  deadlines: [tallyDue],
  listeners: [takeAcknowledgements, takeWithdrawals, endWhenStoodDown],
};
