import { chaseMessages } from "../../conversation/referrals/chase.ts";
import { tellGathered } from "../../conversation/referrals/digest.ts";
import type { Procedure } from "../contract/procedure.ts";
import { answerCommand, doneCommand, inboxCommand } from "./commands.ts";
import { inboxOverview, inboxView } from "./console.ts";
import { answerRoute, doneRoute, listMessagesRoute } from "./routes.ts";

/** Dispatch's side of what comes in: the list of every message, and dealing with those that were passed to it. */
export const messagesProcedure: Procedure = {
  job: "Messages",
  commands: [inboxCommand, doneCommand, answerCommand],
  routes: [listMessagesRoute, doneRoute, answerRoute],
  views: { inbox: inboxView },
  overview: inboxOverview,
  deadlines: [chaseMessages, tellGathered],
};
